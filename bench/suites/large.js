import { join } from "node:path";
import { root } from "../program.js";
import { table } from "../report/markdown.js";
import { figure, provenGap } from "../report/measures.js";
import { solvers } from "../solvers/index.js";

/** @import { Instance, Job, Run, Suite } from "../types.js" */

const SIZE = { nodes: 100, arcs: 2000, commodities: 1400 };

/** @type {Instance[]} */
const INSTANCES = /** @type {const} */ (["fixed", "variable"]).flatMap((costs) =>
  /** @type {const} */ (["tight", "loose"]).map((capacity) => ({
    set: "large",
    name: `large-${costs}-${capacity}`,
    file: join(root, `build/bench/large-${costs}-${capacity}.json`),
    commodities: SIZE.commodities,
    bestKnown: null,
    recipe: { ...SIZE, costs, capacity, seed: 1 },
  })),
);

/** The short limit falls in the first, longest steps, where stopping is hardest. */
const RUNS = /** @type {const} */ ([
  { solver: "native", limit: 10 },
  { solver: "wasm", limit: 10 },
  { solver: "native", limit: 1 },
]);

/** @param {Run} run */
function row(run) {
  const overshoot = Math.max(0, run.seconds - run.limit);
  return [
    run.instance.name,
    solvers[run.solver].label,
    run.limit,
    figure(run.improvements[0]?.[0] ?? Infinity),
    figure(provenGap(run)),
    figure(run.megabytes, 0),
    figure(overshoot, 3),
    overshoot <= Math.max(0.3, 0.05 * run.limit) ? "yes" : "no",
    figure(run.wallSeconds),
  ];
}

/** @type {Suite} */
export const large = {
  about: "instances ten times the largest published one: first design, memory, ending on time",
  jobs: ({ seeds }) =>
    INSTANCES.flatMap((instance) =>
      RUNS.flatMap((run) => seeds.map((seed) => ({ ...run, instance, seed }))),
    ),
  report(runs) {
    const found = ["first design, s", "proven gap %", "peak MB"];
    const ended = ["past the limit, s", "on time", "whole process, s"];
    return [
      `Generated with ${SIZE.nodes} nodes, ${SIZE.arcs} arcs, ${SIZE.commodities} commodities ` +
        "and seed 1. On time means within 5 % or 0.3 s of the limit, whichever is more. " +
        "The whole process includes starting, reading and printing.",
      table(["costs and capacity", "where", "limit, s", ...found, ...ended], runs.map(row)),
    ].join("\n\n");
  },
};
