import { table } from "../report/markdown.js";
import { byInstance, cell, distance, figure, groups, mean, provenGap } from "../report/measures.js";
import { solvers } from "../solvers/index.js";
import { onBothModels } from "./models.js";

/** @import { Job, Run, Suite } from "../types.js" */

const OURS = /** @type {const} */ (["native", "wasm"]);
const PEERS = /** @type {const} */ (["highs-native", "scip"]);
const SHORT = 10;
const LONG = 60;

/** @param {Run} run */
const secondsToFirst = (run) => run.improvements[0]?.[0] ?? Infinity;

/** @param {[string, Run[]]} group */
function summary([solver, runs]) {
  const above = runs.map((run) => Math.max(0, distance(run)));
  const proven = runs.filter((run) => run.status === "optimal").length;
  return (
    `${solvers[/** @type {Run["solver"]} */ (solver)].label}: on average ${figure(mean(above))} % above ` +
    `the best known and at worst ${figure(Math.max(...above))} %, a cheaper design counting as 0; ` +
    `${proven} of ${runs.length} proven; a first design within ${figure(Math.max(...runs.map(secondsToFirst)))} s.`
  );
}

/** @type {Suite} */
export const sndlib = {
  about: "SNDlib's telecom networks, with two-way links and modules",
  jobs: ({ networks, seeds }) =>
    networks().flatMap((instance) =>
      OURS.flatMap((solver) => seeds.map((seed) => ({ solver, instance, limit: SHORT, seed }))),
    ),
  report(runs) {
    const rows = byInstance(runs).map(([name, own]) => {
      const [native, wasm] = OURS.map((solver) => own.find((run) => run.solver === solver));
      const size = cell(native, (run) => run.megabytes, 0);
      return [name, cell(native, distance), cell(native, provenGap), size, cell(wasm, distance)];
    });
    return [
      `One thread and ${runs[0].limit} s. ${groups(runs, (run) => run.solver)
        .map(summary)
        .join(" ")}`,
      table(
        [
          "network and model",
          "above best known %",
          "proven gap %",
          "peak MB",
          "WebAssembly: above %",
        ],
        rows,
      ),
    ].join("\n\n");
  },
};

/** @type {Suite} */
export const sndlibPeers = {
  about: "the same beside native HiGHS and SCIP, each on two models",
  jobs: ({ networks }) =>
    networks().flatMap(
      /** @returns {Job[]} */
      (instance) => [
        ...[SHORT, LONG].map((limit) => ({ solver: OURS[0], instance, limit, seed: 1 })),
        ...PEERS.flatMap((solver) => onBothModels({ solver, instance, limit: LONG })),
      ],
    ),
  report(runs) {
    const rows = byInstance(runs).map(([name, own]) => {
      const ours = own
        .filter((run) => run.solver === "native")
        .toSorted((a, b) => a.limit - b.limit);
      const peers = own.filter((run) => run.solver !== "native");
      /** @param {(run: Run) => number} measure */
      const best = (measure) =>
        peers.length > 0 ? figure(Math.min(...peers.map(measure))) : "not run";
      return [
        name,
        cell(ours[0], distance),
        best(distance),
        cell(ours.at(-1), provenGap),
        best(provenGap),
      ];
    });
    const limits = runs.map((run) => run.limit);
    return [
      `Our design at ${Math.min(...limits)} s, and all else at ${Math.max(...limits)} s. ` +
        "The peers' columns each have the best of their runs.",
      table(["network and model", "above best known %", "peers", "proven gap %", "peers"], rows),
    ].join("\n\n");
  },
};
