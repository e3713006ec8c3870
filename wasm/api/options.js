// Refuses unknown options and wrong types by name. Ranges are the core's to check.
import { errorOf, shown } from "./errors.js";

/** @typedef {{ expected: string, accepts: (value: any) => boolean, required?: boolean }} Type */

/** @type {(expected: string, accepts: Type["accepts"]) => Type} */
export const type = (expected, accepts) => ({ expected, accepts });
/** @type {(option: Type) => Type} */
export const required = (option) => ({ ...option, required: true });
/** @type {(...names: string[]) => Type} */
const oneOf = (...names) => type(names.map(shown).join(" or "), (value) => names.includes(value));

export const text = type("a string", (value) => typeof value === "string");
const flag = type("true or false", (value) => typeof value === "boolean");
export const callback = type("a function", (value) => typeof value === "function");
export const list = type("a list", Array.isArray);
const number = type("a finite number", Number.isFinite);
const whole = type(
  "a whole number within ±2147483647",
  (value) => Number.isInteger(value) && Math.abs(value) < 2 ** 31,
);
const seed = type(
  "a whole number from 0 to 4294967295",
  (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 32,
);

/** @param {string} expected */
const record = (expected) =>
  type(
    `an object that gives each ${expected}, as a string`,
    (value) =>
      Object.prototype.toString.call(value) === "[object Object]" &&
      Object.values(value).every(text.accepts),
  );

const mapping = type(
  "a mapping, or its JSON as text or bytes",
  (value) => text.accepts(value) || (typeof value === "object" && !Array.isArray(value)),
);

const design = type(
  "a result, a plan, text, bytes or a list of { name, data }",
  (value) =>
    text.accepts(value) || (typeof value === "object" && !(Array.isArray(value) && !value.length)),
);

/** One name may stand for a list of one. @type {(name: Type) => Type} */
const oneOrMore = (name) =>
  type(`${name.expected}, or a list of those`, (value) => [value].flat().every(name.accepts));

const failure = type("{ arcs } by number or { nodes } by name", (value) =>
  [value.arcs, value.nodes].some((each) => Array.isArray(each) && each.length > 0),
);

const fileOptions = {
  sndlibModel: text,
  columns: record("heading a meaning"),
  answers: record("name a value"),
  mapping,
  twoWay: oneOf("shared", "each-way"),
  fixedCostFactor: number,
  capacityFactor: number,
};

/** @param {readonly (import("./index.js").OptionEntry | import("./index.js").ChangeEntry)[]} entries The core's. */
const typesOf = (entries) =>
  Object.fromEntries(
    entries.map(({ name, kind, choices, required }) => {
      const choice = oneOf(...choices);
      const names = oneOrMore(choices.length > 0 ? choice : text);
      const option = { number, whole, seed, switch: flag, choice, names, design }[kind];
      return [name, { ...option, required }];
    }),
  );

/**
 * The options of each function: the core's, and those that only this API has.
 * @param {import("./index.js").Solver["options"]} core
 */
export function optionTypes(core) {
  const reading = { ...fileOptions, ...typesOf(core.changes) };
  const run = {
    ...typesOf(core.run),
    threads: type("1 (for more, run a solver in each of several workers)", (value) => value === 1),
    signal: type("an AbortSignal", (value) => typeof value.aborted === "boolean"),
    onIteration: callback,
    detail: flag,
    onDesign: callback,
    onNotice: callback,
    peerDesigns: callback,
    onLetter: callback,
    peerLetters: callback,
    ...reading,
  };
  const { timeLimit, iterations, seed: runSeed } = typesOf(core.run);
  const ofDesign = { design: required(design), onNotice: callback, ...reading };
  return {
    solve: { method: text, ...run, nextCapacity: callback, start: design },
    evaluate: { ...ofDesign, timeLimit, iterations, seed: runSeed, signal: run.signal },
    failures: { ...ofDesign, freeArcs: flag },
    rerouting: { ...ofDesign, freeArcs: flag, failure: required(failure) },
    overview: reading,
    bound: { relaxation: required(text), ...run },
    route: {
      openArcs: required(list),
      modules: list,
      openNodes: list,
      siteModules: list,
      ...reading,
    },
    read: reading,
    preview: fileOptions,
    plan: reading,
    verify: reading,
    convert: { to: required(text), weak: flag, byOrigin: flag, onNotice: callback, ...reading },
    generate: { ...typesOf(core.generate), to: text, onNotice: callback },
  };
}

/**
 * A checked copy, without the options that are null or undefined.
 * @template {object} Options
 * @param {Record<string, Type>} types
 * @param {string} command
 * @param {Options | undefined} options
 * @returns {Options}
 */
export function checkedAgainst(types, command, options) {
  if (typeof (options ?? {}) !== "object" || Array.isArray(options)) {
    throw errorOf("input", `the options of ${command} must be an object, not ${shown(options)}`);
  }
  const given = Object.entries(options ?? {}).filter(([, value]) => (value ?? null) !== null);
  for (const [name, value] of given) {
    if (!Object.hasOwn(types, name)) {
      const known = Object.keys(types).join(", ");
      throw errorOf("input", `${command} has no option ${shown(name)}; its options are ${known}`);
    }
    if (!types[name].accepts(value)) {
      throw errorOf("input", `${name} must be ${types[name].expected}, not ${shown(value)}`);
    }
  }
  const copy = Object.fromEntries(given);
  const missing = Object.keys(types).find((name) => types[name].required && !(name in copy));
  if (missing) throw errorOf("input", `${command} needs the option ${missing}`);
  return /** @type {Options} */ (copy);
}
