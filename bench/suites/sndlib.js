import { table } from "../report/markdown.js";
import {
  byInstance,
  cell,
  distance,
  figure,
  groups,
  mean,
  provenGap,
  secondsToFirst,
} from "../report/measures.js";
import { solvers } from "../solvers/index.js";
import { onBothModels } from "./models.js";

/** @import { Job, Run, Suite } from "../types.js" */

const OURS = /** @type {const} */ (["native", "wasm"]);
const PEERS = /** @type {const} */ (["highs-native", "scip"]);
const SHORT = 10;
const LONG = 60;
/** In per cent: the gap at which all of these solvers call a design optimal. */
const TIE = 1e-4;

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

/** Our figure and the best peer's, where they were run. @param {[string, Run[]]} network */
function duel([name, runs]) {
  const ours = runs.filter((run) => run.solver === "native").toSorted((a, b) => a.limit - b.limit);
  const peers = runs.filter((run) => run.solver !== "native");
  const cheapest = Math.min(...runs.map((run) => run.cost ?? Infinity));
  /** @param {Run} run */
  const trueGap = (run) =>
    (run.lowerBound ?? 0) > cheapest * (1 + TIE / 100) ? Infinity : provenGap(run);
  /** @param {Run[]} some @param {(run: Run) => number} measure */
  const best = (some, measure) => (some.length > 0 ? Math.min(...some.map(measure)) : undefined);
  return {
    name,
    design: [best(ours.slice(0, 1), distance), best(peers, distance)],
    gap: [best(ours.slice(-1), trueGap), best(peers, trueGap)],
  };
}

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
    const duels = byInstance(runs).map(duel);
    /** @param {"design" | "gap"} measure */
    const score = (measure) => {
      const pairs = duels.map((one) => one[measure]).filter((pair) => !pair.includes(undefined));
      const won = pairs.filter(([ours = 0, peers = 0]) => ours <= peers + TIE);
      return `${won.length} of ${pairs.length}`;
    };
    const rows = duels.map(({ name, design, gap }) => [
      name,
      ...[...design, ...gap].map((value) => (value === undefined ? "not run" : figure(value))),
    ]);
    const limits = runs.map((run) => run.limit);
    return [
      `Our design at ${Math.min(...limits)} s, and all else at ${Math.max(...limits)} s. ` +
        "The peers' columns each have the best of their runs; a bound above a verified design " +
        `does not count. Our design is no dearer on ${score("design")}, and our gap no wider on ${score("gap")}.`,
      table(["network and model", "above best known %", "peers", "proven gap %", "peers"], rows),
    ].join("\n\n");
  },
};
