// capscale beside native HiGHS and SCIP, on every family of instances.
import { comparison, comparisonPlot, PEERS } from "../report/comparison.js";
import { evenlySpaced, FAMILIES, modelFor } from "./families.js";

/** @import { Instance, Job, Suite } from "../types.js" */

const LIMIT = 10;

/** The first family also runs as WebAssembly and on two threads.
 * @param {Instance} instance @returns {Job[]} */
function jobsOn(instance) {
  /** @type {Job} */
  const ours = { solver: "native", instance, limit: LIMIT, seed: 1 };
  /** @type {Job[]} */
  const others = [
    { ...ours, solver: "wasm" },
    { ...ours, options: { threads: 2 } },
  ];
  return [
    ours,
    ...PEERS.map((solver) => ({ solver, instance, limit: LIMIT, options: modelFor(instance) })),
    ...(instance.family === FAMILIES[0].family ? others : []),
  ];
}

/** @param {string} about @param {(sample: number) => number} countFor @returns {Suite} */
const suiteOf = (about, countFor) => ({
  about,
  plot: { title: "Cost, gap and time to a proof, by instance and solver", draw: comparisonPlot },
  jobs: (plan) =>
    FAMILIES.flatMap(({ family, sample, of }) =>
      evenlySpaced(of(plan), countFor(sample)).flatMap((one) => jobsOn({ ...one, family })),
    ),
  report: comparison,
});

export const headline = suiteOf(
  "a sample of every family beside HiGHS and SCIP, and all else in docs/performance.md",
  (sample) => sample,
);

export const families = suiteOf("the same comparison on every instance", () => Infinity);
