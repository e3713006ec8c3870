// A peer is given each of two models, and judged by the better run.
import { groups, provenGap } from "../report/measures.js";

/** @import { Job, Run } from "../types.js" */

/** The strong model, and the one with flows grouped by origin. @param {Job} job @returns {Job[]} */
export const onBothModels = (job) => [job, { ...job, options: { ...job.options, byOrigin: true } }];

/** The narrower gap is better, and of two proofs the quicker. @param {Run} one @param {Run} other */
function byMerit(one, other) {
  const [first, second] = [one, other].map((run) =>
    run.status === "optimal" ? 0 : provenGap(run),
  );
  return first === second ? one.seconds - other.seconds : first - second;
}

/** Keeps one of each pair of runs that differ only in their model. @param {Run[]} runs */
export const onBetterModel = (runs) =>
  groups(runs, (run) =>
    [run.solver, run.instance.name, run.limit, run.seed, run.options?.threads].join(),
  ).map(([, pair]) => pair.toSorted(byMerit)[0]);
