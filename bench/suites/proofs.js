import { table } from "../report/markdown.js";
import { byInstance, figure, groups, instanceMeans, sum } from "../report/measures.js";
import { isC, isR } from "./sets.js";

/** @import { Job, Run, Suite } from "../types.js" */

const LIMIT = 120;
const SIDES = /** @type {const} */ (["wasm", "highs"]);

/** A run without a proof counts as its whole limit at least. @param {Run} run */
const secondsSpent = (run) =>
  run.status === "optimal" ? run.seconds : Math.max(run.seconds, run.limit);

/** @param {string} name @param {Run[]} runs */
function row(name, runs) {
  const cells = SIDES.flatMap((solver) => {
    const own = runs.filter((run) => run.solver === solver);
    const instances = byInstance(own);
    const proven = instances.filter(([, seeds]) => seeds.every((run) => run.status === "optimal"));
    const total = figure(sum(instanceMeans(own, secondsSpent)));
    return [proven.length, proven.length < instances.length ? `> ${total}` : total];
  });
  return [name, byInstance(runs).length, ...cells];
}

/** @type {Suite} */
export const proofs = {
  about: "time to prove the optimum of the small instances, against HiGHS, both as WebAssembly",
  jobs: ({ instances, seeds }) =>
    instances
      .filter((instance) => isR(1, 5)(instance) || (isC(instance) && instance.commodities <= 40))
      .flatMap(
        /** @returns {Job[]} */
        (instance) => [
          ...seeds.map((seed) => ({ solver: SIDES[0], instance, limit: LIMIT, seed })),
          { solver: "highs", instance, limit: LIMIT },
        ],
      ),
  report(runs) {
    const paired = byInstance(runs)
      .map(([, own]) => own)
      .filter((own) => SIDES.every((solver) => own.some((run) => run.solver === solver)))
      .flat();
    const families = groups(paired, (run) => run.instance.name.split(".")[0]);
    return [
      `Both as WebAssembly, to a relative gap of 1e-6, with at most ${runs[0].limit} s each. ` +
        "Only instances that both have run count.",
      table(
        ["family", "instances", "capscale proved", "in seconds", "HiGHS proved", "in seconds"],
        [...families.map(([name, own]) => row(name, own)), row("all", paired)],
      ),
    ].join("\n\n");
  },
};
