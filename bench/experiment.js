// The paper's experiment, run again: node bench/experiment.js [--seconds 20]
// Prints its tables. With --seconds 0, it leaves out all that needs a clock.
import { parseArgs } from "node:util";
import { faultOf, resultOf } from "./program.js";
import { percentAbove, readReference } from "./reference.js";
import { table } from "./report/markdown.js";

/** @type {Record<string, string>} */
const CLASSES = { c33: "VL", c35: "VT", c36: "FT", c37: "VL", c38: "FL", c39: "VT", c40: "FT" };
const SELF_ENDING = ["strong", "weak", "slope", "slope-lagrangian"];
const TIME_LIMITED = ["exact", "auto"];

const { values } = parseArgs({ options: { seconds: { type: "string", default: "20" } } });
const seconds = Number(values.seconds);
if (!(seconds >= 0)) throw new Error(`--seconds must be a number from 0, not ${values.seconds}`);
const methods = seconds > 0 ? [...SELF_ENDING, ...TIME_LIMITED] : SELF_ENDING;

/** @param {import("./reference.js").Reference} instance @param {string} method */
function run(instance, method) {
  const timeLimit = TIME_LIMITED.includes(method) ? seconds : null;
  const result = resultOf("solve", instance.file, { method, timeLimit });
  const cost = result.upper_bound;
  const fault = cost === null ? "no design" : faultOf(instance.file, result);
  if (cost === null || fault) throw new Error(`${method} on ${instance.name}: ${fault}`);
  console.error(`${instance.name} ${method}: ${cost}`);
  return {
    cost,
    lower: result.lower_bound ?? 0,
    proven: result.status === "optimal",
    foundAt: (result.iterations.find((row) => row.upper_bound === cost) ?? result).seconds,
  };
}

const rows = readReference()
  .filter(({ name }) => name in CLASSES)
  .map((instance) => {
    const runs = methods.map((method) => run(instance, method));
    const label = `${instance.name} ${CLASSES[instance.name]}, ${instance.commodities}`;
    const lower = Math.max(...runs.map((one) => one.lower));
    return { label, runs, lower, known: instance.bestKnown ?? Number.NaN };
  });

/**
 * @param {string} title
 * @param {(one: ReturnType<typeof run>, row: (typeof rows)[number]) => string} cell
 * @param {Record<string, "lower" | "known">} [references] Columns before the methods'.
 */
function byMethod(title, cell, references = {}) {
  const header = ["instance, commodities", ...Object.keys(references)];
  const lines = rows.map((row) => [
    row.label,
    ...Object.values(references).map((field) => row[field].toFixed(0)),
    ...row.runs.map((one) => cell(one, row)),
  ]);
  return `${title}\n\n${table([...header, ...methods.map((name) => `\`${name}\``)], lines)}`;
}

/** Rounding in a published cost must not show as "-0.00". @param {number} value */
const percent = (value) => value.toFixed(2).replace("-0.00", "0.00");

const parts = [
  byMethod(
    "**Upper bound.** A star marks a design that the method itself proved optimal.",
    (one) => `${one.cost.toFixed(0)}${one.proven ? "\\*" : ""}`,
    { "best lower bound": "lower", "best known": "known" },
  ),
  byMethod("**% above the best lower bound** that any of these runs proved.", (one, row) =>
    percent(percentAbove(one.cost, row.lower)),
  ),
];
if (seconds > 0) {
  parts.push(
    byMethod("**Seconds to the best design.**", (one) => one.foundAt.toFixed(2)),
    `Native, one thread, ${seconds} s each for \`exact\` and \`auto\`.`,
  );
}
console.log(parts.join("\n\n"));
