// capscale against the peers, instance by instance. A peer with no design is counted apart.
import { solvers } from "../solvers/index.js";
import { isHeldOut } from "../suites/sets.js";
import { table } from "./markdown.js";
import { byInstance, distance, figure, groups, provenGap, secondsToProof } from "./measures.js";
import { plot } from "./plot.js";

/** @import { Job, Run } from "../types.js" */

export const PEERS = /** @type {const} */ (["highs-native", "scip"]);
const NAMES = ["capscale", "HiGHS", "SCIP"];
/** In per cent: the gap at which all of these solvers call a design optimal. */
const TIE = 1e-4;

/** @param {Run} run */
const gapOf = (run) => (run.status === "optimal" ? 0 : provenGap(run));

const MEASURES = [
  {
    title: "% above the best known cost",
    measure: distance,
    none: "no design",
    tie: TIE,
    unit: "% above the best known cost",
  },
  { title: "proven gap, %", measure: gapOf, none: "no design", tie: TIE, unit: "% gap" },
  // The peers print their times in hundredths of a second.
  {
    title: "seconds to a proof",
    measure: secondsToProof,
    none: "no proof",
    tie: 0.01,
    unit: "s to a proof",
  },
];

/**
 * The best known cost takes in these runs, and a peer's bound above it does not count.
 * @param {Run[]} runs Of one instance. @returns {Run[]}
 */
function judged(runs) {
  const costs = runs.map((run) => run.cost ?? Infinity);
  const bestKnown = Math.min(runs[0].instance.bestKnown ?? Infinity, ...costs);
  const highestBound = Math.min(...costs) * (1 + TIE / 100);
  return runs.map((run) => ({
    ...run,
    instance: { ...run.instance, bestKnown },
    ...(!solvers[run.solver].ours &&
      (run.lowerBound ?? 0) > highestBound && { status: "feasible", lowerBound: null }),
  }));
}

/** @param {Run[]} runs @param {Job["solver"]} solver @param {number} [threads] */
const runOf = (runs, solver, threads) =>
  runs.find((run) => run.solver === solver && run.options?.threads === threads);

/** @param {(Run | undefined)[]} runs @returns {Run[][]} Empty unless all were made. */
const ifComplete = (runs) => (runs.includes(undefined) ? [] : [/** @type {Run[]} */ (runs)]);

/** @param {Run[]} runs @param {(own: Run[]) => (Run | undefined)[]} choose */
const rowsOf = (runs, choose) =>
  byInstance(runs).flatMap(([, own]) => ifComplete(choose(judged(own))));

/** For each instance, our run and then the peers'. @param {Run[]} runs */
const contestsOf = (runs) =>
  rowsOf(runs, (own) => [runOf(own, "native"), ...PEERS.map((peer) => runOf(own, peer))]);

/** @param {Run} one @param {Run} other @param {(typeof MEASURES)[number]} by */
const beats = (one, other, { measure, tie }) => measure(one) + tie < measure(other);

/** @param {string} family @param {Run[][]} contests */
const summaryRows = (family, contests) =>
  PEERS.map((_, p) => {
    const pairs = contests.map((runs) => [runs[0], runs[p + 1]]);
    const answered = pairs.filter(([, peer]) => peer.cost !== null);
    const scores = MEASURES.map((by) => {
      const won = answered.filter(([ours, peer]) => beats(ours, peer, by)).length;
      const lost = answered.filter(([ours, peer]) => beats(peer, ours, by)).length;
      return `${won}–${answered.length - won - lost}–${lost}`;
    });
    return [`${family}: ${NAMES[p + 1]}`, pairs.length, pairs.length - answered.length, ...scores];
  });

/** @param {Run[][]} contests */
function summary(contests) {
  const families = groups(contests, ([ours]) => ours.instance.family ?? "");
  const totals = NAMES.map((name, s) => {
    const designs = contests.filter((runs) => runs[s].cost !== null).length;
    const proofs = contests.filter((runs) => runs[s].status === "optimal").length;
    return `${name} finds a design on ${designs} and proves ${proofs} optimal`;
  });
  return [
    `Each solver has one thread and ${contests[0][0].limit} s. Of ${contests.length} instances, ` +
      `${totals.join("; ")}. The scores are our wins, ties and losses, on the instances where ` +
      "the peer has a design. If neither solver has a proof, the last column counts a tie.",
    table(
      ["family and peer", "instances", "peer has no design", "cost", "gap", "time to a proof"],
      [
        ...families.flatMap(([family, own]) => summaryRows(family, own)),
        ...summaryRows("**all**", contests),
      ],
    ),
  ];
}

/** @param {Run[][]} rows @param {string[]} names @param {(runs: Run[]) => string} labelOf */
function details(rows, names, labelOf) {
  const titles = ["above best, %", "gap, %", "proof, s"];
  return table(
    ["instance", ...titles.flatMap((title) => [`${title}: ${names[0]}`, ...names.slice(1)])],
    rows.map((runs) => [
      labelOf(runs),
      ...MEASURES.flatMap(({ measure }) => runs.map((run) => figure(measure(run)))),
    ]),
  );
}

/** @param {Run[]} contest */
function markedName([{ instance }, { options }]) {
  const model = options?.bySink ? " (s)" : options?.byOrigin ? " (o)" : "";
  return `${instance.name}${isHeldOut(instance) ? " †" : ""}${model}`;
}

/** @param {Run[][]} contests */
function losses(contests) {
  const lines = contests.flatMap(([ours, ...peers]) =>
    peers.flatMap((peer, p) => {
      const lost = MEASURES.filter((by) => beats(peer, ours, by)).map(({ unit, measure, none }) => {
        const digits = measure(ours) - measure(peer) < 0.01 ? 4 : 2;
        const own = Number.isFinite(measure(ours)) ? figure(measure(ours), digits) : none;
        return `${figure(measure(peer), digits)} ${unit} (capscale: ${own})`;
      });
      return lost.length > 0
        ? [`- ${ours.instance.name}, ${NAMES[p + 1]}: ${lost.join("; ")}.`]
        : [];
    }),
  );
  return (
    lines.join("\n") || "No peer beats capscale on these instances by any of the three measures."
  );
}

/** @param {Run[]} runs */
function builds(runs) {
  const rows = rowsOf(runs, (own) => [
    runOf(own, "native"),
    runOf(own, "wasm"),
    runOf(own, "native", 2),
  ]);
  if (rows.length === 0) return [];
  return [
    "### WebAssembly, and two threads",
    details(rows, ["native", "WebAssembly", "two threads"], ([run]) => run.instance.name),
  ];
}

/** Markdown, for the instances that all three solvers have run. @param {Run[]} runs */
export function comparison(runs) {
  const contests = contestsOf(runs);
  if (contests.length === 0) return "No instance has been run by all three solvers.";
  return [
    ...summary(contests),
    "### Each instance",
    "A dash means no design, or no proof. A dagger (†) marks an instance that no default was " +
      "tuned on. The peers' model groups flows by origin (o), or has one for each sink (s).",
    details(contests, NAMES, markedName),
    "### Where a peer beats us",
    losses(contests),
    ...builds(runs),
  ].join("\n\n");
}

/** @param {Run[]} runs @returns {string} SVG. */
export const comparisonPlot = (runs) =>
  plot(contestsOf(runs).flat(), MEASURES, (run) =>
    solvers[run.solver].ours ? NAMES[0] : NAMES[1 + PEERS.map(String).indexOf(run.solver)],
  );
