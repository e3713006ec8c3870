import { table } from "../report/markdown.js";
import { distance, figure, groups, instanceMeans, mean, provenGap } from "../report/measures.js";
import { isC, isCPlus } from "./sets.js";

/** @import { Run, Suite } from "../types.js" */

/** @param {Run} run */
const threadsOf = (run) => run.options?.threads ?? 1;

/** @param {string} set @param {Run[]} runs With the same number of threads. */
function row(set, runs) {
  const distances = instanceMeans(runs, distance);
  return [
    set,
    threadsOf(runs[0]),
    distances.length,
    figure(mean(distances), 3),
    figure(Math.max(...distances), 3),
    figure(mean(instanceMeans(runs, provenGap)), 3),
    runs.filter((run) => run.status === "optimal").length,
    figure(mean(instanceMeans(runs, (run) => run.seconds))),
  ];
}

/** @type {Suite} */
export const threads = {
  about: "what a second thread gains, natively",
  jobs: ({ instances, seeds }) =>
    instances
      .filter((instance) => isC(instance) || isCPlus(instance))
      .flatMap((instance) =>
        seeds.flatMap((seed) =>
          [undefined, { threads: 2 }].map((options) => ({
            solver: /** @type {const} */ ("native"),
            instance,
            limit: 10,
            seed,
            options,
          })),
        ),
      ),
  report(runs) {
    const pairs = groups(runs, (run) => `${run.instance.name} ${run.seed}`);
    const paired = pairs.flatMap(([, pair]) => (pair.length === 2 ? pair : []));
    const rows = groups(paired, (run) => `${run.instance.set} ${threadsOf(run)}`).map(([, own]) =>
      row(own[0].instance.set, own),
    );
    const measures = ["mean % above best", "worst", "mean gap %", "proofs", "mean seconds"];
    return [
      `Native, ${runs[0].limit} s. Only instances and seeds that were run both ways count.`,
      table(["set", "threads", "instances", ...measures], rows),
    ].join("\n\n");
  },
};
