// The formulas in a lesson file. They are parsed, and never run as code.
// Lists count from 1, and an operator or a field applied to a list applies to each of its items.
import jsep from "jsep";
import { compiled } from "../../../model/formula.js";
import { faultAt, LessonFault } from "../../../model/lesson-fault.js";

/** @typedef {Record<string, any>} Scope */

/** LP values carry rounding noise, so numbers this close count as equal. */
const TOLERANCE = 1e-6;

/** @param {any} a @param {any} b */
function equal(a, b) {
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a), Math.abs(b));
}

/** @param {"number" | "list" | "truth"} kind @param {unknown} value */
const notA = (kind, value) =>
  new LessonFault(kind, { found: Array.isArray(value) ? "[…]" : String(value) });

/** @param {unknown} value */
function number(value) {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw notA("number", value);
}

/** @param {unknown} value @returns {any[]} */
function list(value) {
  if (Array.isArray(value)) return value;
  throw notA("list", value);
}

/** @param {unknown} value */
function truth(value) {
  if (typeof value === "boolean") return value;
  throw notA("truth", value);
}

/** @param {unknown} values */
const numbers = (values) =>
  list(values)
    .filter((value) => value !== null)
    .map(number);

/** @param {unknown} a @param {any} b */
const same = (a, b) => list(a).length === list(b).length && list(a).every((x, i) => equal(x, b[i]));

/** @type {Record<string, (a: any, b: any) => unknown>} */
const OPERATORS = {
  "+": (a, b) => number(a) + number(b),
  "-": (a, b) => number(a) - number(b),
  "*": (a, b) => number(a) * number(b),
  "/": (a, b) => number(number(a) / number(b)),
  "**": (a, b) => number(number(a) ** number(b)),
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  "<": (a, b) => number(a) < number(b) && !equal(a, b),
  ">": (a, b) => number(a) > number(b) && !equal(a, b),
  "<=": (a, b) => number(a) < number(b) || equal(a, b),
  ">=": (a, b) => number(a) > number(b) || equal(a, b),
  "&&": (a, b) => truth(a) && truth(b),
  "||": (a, b) => truth(a) || truth(b),
};

/** @type {Record<string, (...values: any[]) => unknown>} */
const FUNCTIONS = {
  length: (items) => list(items).length,
  last: (items) => item(items, list(items).length),
  count: (tests) => list(tests).filter(truth).length,
  all: (tests) => list(tests).every(truth),
  where: (tests) => list(tests).flatMap((test, index) => (truth(test) ? [index + 1] : [])),
  has: (items, wanted) => list(items).some((each) => equal(each, wanted)),
  same,
  find: (lists, wanted) => list(lists).findIndex((each) => same(each, wanted)) + 1,
  sum: (items) => numbers(items).reduce((total, value) => total + value, 0),
  min: (items) => number(Math.min(...numbers(items))),
  max: (items) => number(Math.max(...numbers(items))),
  round: (value) => Math.round(number(value)),
  percent: (value, base) => number((100 * (number(value) - number(base))) / base),
};

/** @param {any} owner @param {string} name @returns {any} */
function field(owner, name) {
  if (Array.isArray(owner)) return owner.map((each) => field(each, name));
  if (owner === null || typeof owner !== "object" || !Object.hasOwn(owner, name)) {
    throw new LessonFault("unknown", { name });
  }
  return owner[name];
}

/** @param {unknown} items @param {unknown} place @returns {any} */
function item(items, place) {
  if (Array.isArray(place)) return place.map((each) => item(items, each));
  const found = list(items)[number(place) - 1];
  if (found !== undefined) return found;
  throw new LessonFault("item", { length: list(items).length, place: String(place) });
}

/** @param {(a: any, b: any) => unknown} operator @param {any} a @param {any} b @returns {any} */
function itemwise(operator, a, b) {
  if (!Array.isArray(a)) {
    return Array.isArray(b) ? b.map((y) => itemwise(operator, a, y)) : operator(a, b);
  }
  if (Array.isArray(b) && a.length !== b.length) throw new LessonFault("lengths");
  return a.map((x, i) => itemwise(operator, x, Array.isArray(b) ? b[i] : b));
}

/** @type {import("../../../model/formula.js").Dialect} */
const DIALECT = {
  nodes: {
    Literal: (node) => () => node.value,
    Identifier: (node) => (scope) => field(scope, node.name),
    ArrayExpression:
      () =>
      (...items) =>
        items,
    MemberExpression: (node) =>
      node.computed ? item : (owner) => field(owner, node.property.name),
    UnaryExpression({ operator }) {
      if (operator === "-") return (value) => itemwise(OPERATORS["-"], 0, value);
      if (operator !== "!") throw new LessonFault("unknown", { name: operator });
      return (value) => itemwise((test) => !truth(test), value, null);
    },
    BinaryExpression: (node) => itemwise.bind(null, field(OPERATORS, node.operator)),
    CallExpression: (node) => field(FUNCTIONS, node.callee.name),
  },
  refusal: () => new LessonFault("formula"),
};

/**
 * A Japanese keyboard types full-width digits and signs. Strings and the names of runs and facts stay.
 * @param {string} formula @param {Scope} scope
 */
const inAscii = (formula, scope) =>
  formula.replace(/'[^']*'|"[^"]*"|[\w\P{ASCII}]+/gu, (word) =>
    /^['"]/.test(word) || Object.hasOwn(scope, word) || Object.hasOwn(scope.instances ?? {}, word)
      ? word
      : word.normalize("NFKC").replaceAll("−", "-"),
  );

/**
 * @param {string} formula
 * @param {Scope} scope
 * @param {(value: unknown) => any} [expect] Throws for a value of the wrong kind.
 */
export function evaluate(formula, scope, expect = (value) => value) {
  try {
    return expect(compiled(jsep(inAscii(formula, scope)), DIALECT)(scope));
  } catch (error) {
    const { index, reason, params } = Object(error);
    // Only jsep's errors have an index.
    const cause = index === undefined ? error : new LessonFault("syntax", { character: index + 1 });
    const unknown = reason === "unknown" ? params.name : undefined;
    throw Object.assign(faultAt(`{${formula}}`, cause), { formula, unknown });
  }
}

export const expecting = { number, list, truth };
