// The methods' quality over the whole benchmark: node bench/methods.js [lp] [bounds] [scaling] [slope]
// No figure depends on the clock. Writes its tables into build/bench, and exits with 1 if a
// target is missed.
import { faultOf, resultOf } from "./program.js";
import { percentAbove, readReference } from "./reference.js";
import { saveReport, table } from "./report/markdown.js";

/** @typedef {import("./reference.js").Reference} Reference */

/** The published LP values have four decimals. In percent. */
const ROUNDING = 1e-6;
const instances = readReference().filter(({ bestKnown }) => bestKnown !== null);
const SETS = [...new Set(instances.map(({ set }) => set))];

/** @param {string} set */
const membersOf = (set) => instances.filter((instance) => instance.set === set);
/** @param {number[]} numbers */
const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
/** @param {number[]} percents @param {number} digits */
const meanAndWorst = (percents, digits) =>
  [mean(percents), Math.max(...percents)].map((percent) => percent.toFixed(digits));

/** @param {boolean} holds @param {string} complaint */
function expect(holds, complaint) {
  if (holds) return;
  console.error(`missed: ${complaint}`);
  process.exitCode = 1;
}

/**
 * @param {Reference} instance
 * @param {string} relaxation
 * @param {number} allowed The most that the bound may fall short of its LP, in percent.
 */
function shortfall({ name, file, weakLp, strongLp }, relaxation, allowed) {
  const bound = resultOf("bound", file, { relaxation }).lower_bound ?? 0;
  const percent = -percentAbove(bound, Number(relaxation === "weak" ? weakLp : strongLp));
  expect(percent >= -ROUNDING && percent <= allowed, `${relaxation} on ${name}: ${percent} % low`);
  return Math.max(percent, 0);
}

/** @param {Reference} instance @param {Record<string, unknown>} options */
function excess({ name, file, bestKnown }, options) {
  const result = resultOf("solve", file, options);
  const fault = faultOf(file, result);
  expect(fault === null, `${options.method} on ${name}: ${fault}`);
  return percentAbove(result.upper_bound ?? Infinity, Number(bestKnown));
}

function lp() {
  const worst = ["weak", "strong"].map((relaxation) =>
    Math.max(...instances.map((instance) => shortfall(instance, relaxation, 1e-4))),
  );
  const [weak, strong] = worst.map((percent) => (percent / 100).toExponential(0));
  return `On the ${instances.length} feasible instances, the weak bound is within a relative ${weak} of the reference value, and the strong within ${strong}.`;
}

function bounds() {
  const rows = SETS.map((set) => {
    const members = membersOf(set);
    const knapsack = members.map((one) => shortfall(one, "knapsack", set === "C" ? 0.1 : 0.5));
    const paths = members.map((one) => shortfall(one, "shortest-path", 1));
    return [set, members.length, ...meanAndWorst(knapsack, 3), ...meanAndWorst(paths, 3)];
  });
  const header = ["set", "instances", "`knapsack` mean", "worst", "`shortest-path` mean", "worst"];
  return table(header, rows);
}

function scaling() {
  const members = instances.filter(({ name }) => /^c(3\d|40)$/.test(name));
  const strong = members.map((one) => excess(one, { method: "strong" }));
  members.forEach(({ name, commodities }, i) => {
    expect(strong[i] <= (commodities < 100 ? 0.7 : 3), `strong on ${name}: ${strong[i]} % high`);
  });
  const printed = members.map((one) => excess(one, { method: "strong", asPrinted: true }));
  return table(
    ["`strong`", ...members.map(({ name }) => name)],
    [
      ["default", ...strong.map((percent) => percent.toFixed(2))],
      ["`--as-printed`", ...printed.map((percent) => percent.toFixed(2))],
    ],
  );
}

function slope() {
  const method = "slope-lagrangian";
  /** @type {[string, Record<string, unknown>][]} */
  const variants = [
    ["`slope`", { method: "slope" }],
    [
      "the paper's perturbation alone: `--as-printed --no-memory`",
      { method, asPrinted: true, memory: false },
    ],
    ["our perturbation alone: `--no-memory`", { method, memory: false }],
    ["memory alone: `--no-perturbation`", { method, perturbation: false }],
    ["both: `slope-lagrangian`", { method }],
  ];
  const members = membersOf("C");
  const excesses = variants.map(([, options]) => members.map((one) => excess(one, options)));
  const [plain, full] = [excesses[0], excesses[variants.length - 1]];
  members.forEach(({ name }, i) => {
    expect(full[i] <= plain[i], `${method} is worse than slope on ${name}`);
  });
  expect(mean(full) <= 5, `${method} is ${mean(full)} % high on average`);
  const rows = variants.map(([label], i) => [label, ...meanAndWorst(excesses[i], 2)]);
  return table([`${members.length} instances of the C set`, "mean", "worst"], rows);
}

/** @type {Record<string, () => string>} */
const PARTS = { lp, bounds, scaling, slope };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const part of chosen) {
  if (!Object.hasOwn(PARTS, part)) throw new Error(`choose from ${Object.keys(PARTS).join(", ")}`);
}
for (const part of chosen) {
  const text = PARTS[part]();
  console.log(`${text}\n`);
  saveReport(`methods-${part}`, text);
}
