import { join } from "node:path";
import { root } from "../program.js";
import { ROADS } from "../reference.js";
import { growthPlot } from "../report/growth.js";
import { table } from "../report/markdown.js";
import { byInstance, cell, figure, provenGap } from "../report/measures.js";

/** @import { GenerateOptions } from "capscale" */
/** @import { Instance, Run, Suite } from "../types.js" */

/** @param {number} nodes @param {number} arcs @param {number} commodities
 * @param {GenerateOptions["costs"]} [costs] @param {GenerateOptions["capacity"]} [capacity] @returns {Instance} */
function generated(nodes, arcs, commodities, costs = "fixed", capacity = "loose") {
  const name = `${arcs}-${costs}-${capacity}`;
  const recipe = { nodes, arcs, commodities, costs, capacity, seed: 1 };
  return {
    set: "generated",
    name,
    file: join(root, `build/bench/${name}.json`),
    commodities,
    bestKnown: null,
    recipe,
  };
}

const INSTANCES = [
  generated(100, 2000, 1400, "fixed", "tight"),
  generated(100, 2000, 1400),
  generated(100, 2000, 1400, "variable", "tight"),
  generated(100, 2000, 1400, "variable"),
  generated(500, 10000, 1990),
  ...ROADS,
];

/** The short limit falls in the first, longest steps, where stopping is hardest. */
const RUNS = /** @type {const} */ ([
  { solver: "native", limit: 1 },
  { solver: "native", limit: 10 },
  { solver: "wasm", limit: 10 },
]);

/** @param {[string, Run[]]} instance */
function row([name, runs]) {
  const [short, long, wasm] = RUNS.map(({ solver, limit }) =>
    runs.find((run) => run.solver === solver && run.limit === limit),
  );
  const dearer = 100 * ((short?.cost ?? Infinity) / (long?.cost ?? 0) - 1);
  return [
    name,
    ...[short, long, wasm].map((run) => cell(run, provenGap, 1)),
    figure(dearer, 1),
    cell(long, (run) => run.megabytes, 0),
    figure(Math.max(0, ...runs.map((run) => run.seconds - run.limit))),
  ];
}

/** @type {Suite} */
export const large = {
  about: "generated and road networks far past the published ones: gaps, memory, ending on time",
  jobs: () => INSTANCES.flatMap((instance) => RUNS.map((run) => ({ ...run, instance, seed: 1 }))),
  report(runs) {
    const gaps = ["gap % at 1 s", "at 10 s", "WebAssembly, 10 s"];
    const rest = ["design at 1 s, % dearer", "peak MB", "s past a limit"];
    return table(["instance", ...gaps, ...rest], byInstance(runs).map(row));
  },
};

/** @type {Suite} */
export const growth = {
  about: "time and memory against size, natively",
  plot: { title: "Time and memory against the size of the network", draw: growthPlot },
  jobs: () =>
    [
      generated(15, 60, 30),
      generated(30, 250, 120),
      generated(55, 700, 400),
      INSTANCES[1],
      INSTANCES[4],
    ].map((instance) => ({ solver: "native", instance, limit: 10, seed: 1 })),
  report: (runs) =>
    `Generated with high fixed costs and loose capacities; native, one thread, ${runs[0].limit} s at most.`,
};
