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
import { isOneOf } from "./sets.js";

/** @import { Run, Suite } from "../types.js" */

const LIMIT = 3;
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

/** @type {Suite} */
export const quick = {
  about: "a first look beside HiGHS, SCIP, CBC and GLPK",
  plot: {
    title: "Distance from the best known cost, and time to 1 %",
    draw: (runs) => plot(onBetterModel(runs)),
  },
  jobs: ({ instances, seeds }) =>
    instances
      .filter(isOneOf("r04.7", "r10.5", "c33", "c37", "c25_100_10_F_T_5"))
      .flatMap((instance) => [
        ...OURS.flatMap((solver) =>
          seeds.map((seed) => ({ solver, instance, limit: LIMIT, seed })),
        ),
        ...STRONG_PEERS.flatMap((solver) => onBothModels({ solver, instance, limit: LIMIT })),
        ...PEERS.map((solver) => ({ solver, instance, limit: LIMIT })),
      ]),
  report: (runs) =>
    [totals(onBetterModel(sharedByAll(runs))), details(onBetterModel(runs))].join("\n\n"),
};
