import { table } from "../report/markdown.js";
import { byInstance, figure, provenGap, secondsToProof } from "../report/measures.js";
import { isC } from "./sets.js";

/** @import { Run, Suite } from "../types.js" */

/** @param {Run | undefined} run */
function outcome(run) {
  if (!run) return "not run";
  return run.status === "optimal" ? figure(run.seconds, 1) : `gap ${figure(provenGap(run))} %`;
}

/** @type {Suite} */
export const threads = {
  about: "time to prove the C instances natively, on one thread and on two",
  jobs: ({ instances }) =>
    instances.filter(isC).flatMap((instance) =>
      [undefined, { threads: 2 }].map((options) => ({
        solver: /** @type {const} */ ("native"),
        instance,
        limit: 60,
        seed: 1,
        options,
      })),
    ),
  report(runs) {
    const rows = byInstance(runs).map(([name, own]) => {
      const [one, two] = [undefined, 2].map((count) =>
        own.find((run) => run.options?.threads === count),
      );
      const ratio = one && two?.status === "optimal" ? secondsToProof(one) / two.seconds : Infinity;
      return [name, outcome(one), outcome(two), figure(ratio)];
    });
    const onTwo = runs.filter((run) => run.options?.threads === 2);
    const proven = onTwo.filter((run) => run.status === "optimal").length;
    return [
      `Seconds to a proof, natively, or the gap left after ${runs[0].limit} s. ` +
        `Two threads prove ${proven} of ${onTwo.length}.`,
      table(["instance", "one thread", "two threads", "ratio"], rows),
    ].join("\n\n");
  },
};
