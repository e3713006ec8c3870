import { table } from "../report/markdown.js";
import { byInstance, distance, figure, instanceMeans, mean } from "../report/measures.js";
import { solvers } from "../solvers/index.js";
import { isC, isCPlus, isR, TUNING } from "./sets.js";

/** @import { Job, Run, Suite } from "../types.js" */

/** In per cent above the best known cost. */
const TARGETS = /** @type {const} */ ([
  { solver: "wasm", set: "C", holds: isC, mean: 0.2, worst: 1 },
  { solver: "wasm", set: "CPlus", holds: isCPlus, mean: 1, worst: 3 },
  { solver: "wasm", set: "r10 to r17", holds: isR(10, 17), mean: 0.3, worst: 2 },
  { solver: "native", set: "C", holds: isC, mean: 0.08, worst: 0.4 },
]);

/** @typedef {typeof TARGETS[number]} Target */

/** @param {Target} target @returns {(job: Job) => boolean} */
const belongsTo = (target) => (job) => job.solver === target.solver && target.holds(job.instance);

/** @param {Target} target @param {Job} job */
function nameOf({ set }, { solver, limit, options }) {
  return `${solvers[solver].label}, ${options ? "two threads" : "one thread"}, ${limit} s, ${set}`;
}

/** @param {Run[]} runs */
function meanAndWorst(runs) {
  const means = instanceMeans(runs, distance);
  return [mean(means), Math.max(...means)];
}

/** @param {Target} target @param {Run[]} runs @param {number} planned */
function verdictRow(target, runs, planned) {
  const [average, worst] = meanAndWorst(runs);
  const met = average <= target.mean && worst <= target.worst;
  const worstName = byInstance(runs)[instanceMeans(runs, distance).indexOf(worst)][0];
  return [
    nameOf(target, runs[0]),
    byInstance(runs).length,
    `${runs.length} of ${planned}`,
    figure(average, 3),
    `${figure(worst, 3)} (${worstName})`,
    `${figure(target.mean)}, ${figure(target.worst, 1)}`,
    `${met ? "met" : "missed"}${runs.length < planned ? " so far" : ""}`,
  ];
}

/** @param {Run[]} runs @param {boolean} tuning */
function part(runs, tuning) {
  const own = runs.filter((run) => TUNING.has(run.instance.name) === tuning);
  return [byInstance(own).length, ...meanAndWorst(own).map((value) => figure(value, 3))];
}

/** @type {Suite} */
export const targets = {
  about: "distance from the best known costs, against the project's targets",
  seeds: [1, 2, 3],
  jobs: ({ instances, seeds }) =>
    TARGETS.flatMap(({ solver, holds }) =>
      instances.filter(holds).flatMap(
        /** @returns {Job[]} */
        (instance) =>
          solver === "wasm"
            ? seeds.map((seed) => ({ solver, instance, limit: 10, seed }))
            : [{ solver, instance, limit: 60, seed: seeds[0], options: { threads: 2 } }],
      ),
    ),
  report(runs, jobs) {
    const measured = TARGETS.map((target) => ({
      target,
      own: runs.filter(belongsTo(target)),
      planned: jobs.filter(belongsTo(target)).length,
    })).filter(({ own }) => own.length > 0);
    return [
      "Per cent above the best known cost. Each instance counts once, with the mean of its seeds.",
      table(
        ["where", "instances", "runs", "mean", "worst", "targets", "verdict"],
        measured.map(({ target, own, planned }) => verdictRow(target, own, planned)),
      ),
      table(
        ["where", "tuning instances", "mean", "worst", "held-out instances", "mean", "worst"],
        measured.map(({ target, own }) => [
          nameOf(target, own[0]),
          ...part(own, true),
          ...part(own, false),
        ]),
      ),
    ].join("\n\n");
  },
};
