import { table } from "../report/markdown.js";
import { byInstance, cell, distance, provenGap } from "../report/measures.js";
import { isC } from "./sets.js";

/** @import { Job, Run, Suite } from "../types.js" */

/** Our worst seed, and HiGHS's run. @param {Run[]} runs Of one instance. */
function rivals(runs) {
  const seeds = runs.filter((run) => run.solver === "wasm");
  const ours = seeds.toSorted((a, b) => distance(a) - distance(b)).at(-1);
  return { ours, theirs: runs.find((run) => run.solver === "highs") };
}

/** @param {ReturnType<typeof rivals>} rivals */
function cheaper({ ours, theirs }) {
  if (!ours || !theirs) return "";
  const [our, their] = [ours.cost ?? Infinity, theirs.cost ?? Infinity];
  if (our < their * (1 - 1e-6)) return "capscale";
  return their < our * (1 - 1e-6) ? "HiGHS" : "neither";
}

/** @type {Suite} */
export const highs = {
  about: "3 s of ours against 60 s of HiGHS, both as WebAssembly, with 200 commodities or more",
  jobs: ({ instances, seeds }) =>
    instances
      .filter((instance) => isC(instance) && instance.commodities >= 200)
      .flatMap(
        /** @returns {Job[]} */
        (instance) => [
          ...seeds.map((seed) => /** @type {Job} */ ({ solver: "wasm", instance, limit: 3, seed })),
          { solver: "highs", instance, limit: 60 },
        ],
      ),
  report(runs, jobs) {
    const rows = byInstance(runs).map(([name, own]) => {
      const both = rivals(own);
      const cells = [both.ours, both.theirs].flatMap((run) => [
        cell(run, distance),
        cell(run, provenGap),
      ]);
      return [name, ...cells, cheaper(both)];
    });
    const verdicts = rows.map((row) => row.at(-1)).filter((verdict) => verdict !== "");
    const wins = verdicts.filter((verdict) => verdict === "capscale").length;
    const [our, their] = ["wasm", "highs"].map((s) => jobs.find((job) => job.solver === s)?.limit);
    const header = ["capscale, % above best", "gap %", "HiGHS, % above best", "gap %"];
    return [
      `Both as WebAssembly, capscale in ${our} s has a cheaper design than HiGHS in ${their} s ` +
        `on ${wins} of ${verdicts.length} instances. A dash means no design.`,
      table(["instance", ...header, "cheaper"], rows),
    ].join("\n\n");
  },
};
