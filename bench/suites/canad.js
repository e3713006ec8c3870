import { table } from "../report/markdown.js";
import {
  byInstance,
  distance,
  figure,
  instanceMeans,
  mean,
  provenGap,
} from "../report/measures.js";
import { solvers } from "../solvers/index.js";
import { isC, isCPlus, isR, TUNING } from "./sets.js";

/** @import { Run, Suite } from "../types.js" */

const SETS = Object.entries({ C: isC, CPlus: isCPlus, "r10 to r17": isR(10, 17) });
const OURS = /** @type {const} */ (["native", "wasm"]);

/** @param {Run[]} runs @param {number} planned Instances. */
function cells(runs, planned) {
  const instances = byInstance(runs);
  const distances = instanceMeans(runs, distance);
  const worst = Math.max(...distances);
  const heldOut = runs.filter((run) => !TUNING.has(run.instance.name));
  return [
    `${instances.length} of ${planned}`,
    figure(mean(distances), 3),
    figure(mean(instanceMeans(heldOut, distance)), 3),
    `${figure(worst)} (${instances[distances.indexOf(worst)][0]})`,
    figure(mean(instanceMeans(runs, provenGap))),
    instances.filter(([, seeds]) => seeds.every((run) => run.status === "optimal")).length,
  ];
}

/** @type {Suite} */
export const canad = {
  about: "designs and proven gaps on the published instances",
  jobs: ({ instances, seeds }) =>
    instances
      .filter((instance) => SETS.some(([, holds]) => holds(instance)))
      .flatMap((instance) =>
        OURS.flatMap((solver) => seeds.map((seed) => ({ solver, instance, limit: 10, seed }))),
      ),
  report(runs, jobs) {
    const rows = OURS.flatMap((solver) =>
      SETS.flatMap(([set, holds]) => {
        /** @param {import("../types.js").Job} job */
        const belongs = (job) => job.solver === solver && holds(job.instance);
        const own = runs.filter(belongs);
        const planned = new Set(jobs.filter(belongs).map((job) => job.instance.name)).size;
        return own.length === 0
          ? []
          : [[`${set}, ${solvers[solver].label}`, ...cells(own, planned)]];
      }),
    );
    const above = ["mean % above best", "held out only", "worst"];
    return [
      `One thread and ${runs[0].limit} s. Each instance counts once, with the mean of its seeds. ` +
        "Held out are those that no default was tuned on.",
      table(["set", "instances", ...above, "mean gap %", "proven"], rows),
    ].join("\n\n");
  },
};
