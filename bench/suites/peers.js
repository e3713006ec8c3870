import { table } from "../report/markdown.js";
import {
  byInstance,
  distance,
  figure,
  groups,
  mean,
  provenGap,
  secondsToNear,
  secondsToProof,
} from "../report/measures.js";
import { plot } from "../report/plot.js";
import { solvers } from "../solvers/index.js";
import { onBetterModel, onBothModels } from "./models.js";
import { isC, isCPlus, isOneOf } from "./sets.js";

/** @import { Instance, Job, Run, Suite } from "../types.js" */

const OURS = /** @type {const} */ (["native", "wasm"]);
const PEERS = /** @type {const} */ (["highs", "cbc", "glpk"]);
const STRONG_PEERS = /** @type {const} */ (["highs-native", "scip"]);

/** @param {Run[]} runs */
const bySolver = (runs) => groups(runs, (run) => solvers[run.solver].label);

/** @param {Run[]} runs */
const peakMegabytes = (runs) => figure(Math.max(...runs.map((run) => run.megabytes)), 0);

/** Means over different instances cannot be compared. @param {Run[]} runs */
function sharedByAll(runs) {
  const count = bySolver(runs).length;
  return byInstance(runs).flatMap(([, own]) => (bySolver(own).length === count ? own : []));
}

/** @param {Run[]} runs */
function totals(runs) {
  const rows = bySolver(runs).map(([label, own]) => {
    const designs = own.filter((run) => run.cost !== null);
    return [
      label,
      own.length,
      designs.length,
      own.filter((run) => distance(run) <= 1).length,
      own.filter((run) => run.status === "optimal").length,
      figure(mean(designs.map(distance))),
      figure(mean(designs.map(provenGap))),
      peakMegabytes(own),
    ];
  });
  const counts = ["runs", "with a design", "within 1 %", "proven optimal"];
  return table(["solver", ...counts, "mean % above best", "mean gap %", "peak MB"], rows);
}

/** @param {Run[]} runs */
function details(runs) {
  const measures = [distance, provenGap, secondsToNear, secondsToProof];
  const rows = byInstance(runs).flatMap(([name, all]) =>
    bySolver(all).map(([label, own], i) => [
      i === 0 ? name : "",
      label,
      ...measures.map((measure) => figure(mean(own.map(measure)))),
      peakMegabytes(own),
    ]),
  );
  const titles = ["% above best", "proven gap %", "s to 1 %", "s to proof", "peak MB"];
  return table(["instance", "solver", ...titles], rows);
}

/**
 * @param {string} about
 * @param {(instance: Instance) => boolean} holds
 * @param {number} limit
 * @returns {Suite}
 */
const comparison = (about, holds, limit) => ({
  about,
  jobs: ({ instances, seeds }) =>
    instances
      .filter(holds)
      .flatMap((instance) => [
        ...OURS.flatMap((solver) => seeds.map((seed) => ({ solver, instance, limit, seed }))),
        ...STRONG_PEERS.flatMap((solver) => onBothModels({ solver, instance, limit })),
        ...PEERS.map((solver) => ({ solver, instance, limit })),
      ]),
  report(runs) {
    const shared = sharedByAll(runs);
    const names = byInstance(shared).map(([name]) => name);
    return [
      `One thread and ${runs[0].limit} s each, on the instances that all have run: ` +
        `${names.join(", ")}. The means are over the runs with a design.`,
      totals(onBetterModel(shared)),
    ].join("\n\n");
  },
});

/** @type {Suite} */
export const quick = {
  ...comparison(
    "a first look beside HiGHS, SCIP, CBC and GLPK",
    isOneOf("r04.7", "r10.5", "c33", "c37", "c25_100_10_F_T_5"),
    3,
  ),
  aside: true,
  plot: {
    title: "Distance from the best known cost, and time to 1 %",
    draw: (runs) => plot(onBetterModel(runs)),
  },
  report: (runs) => [totals, details].map((part) => part(onBetterModel(runs))).join("\n\n"),
};

export const peers = comparison(
  "the C and CPlus sets beside HiGHS, SCIP, CBC and GLPK",
  (instance) => isC(instance) || isCPlus(instance),
  10,
);
