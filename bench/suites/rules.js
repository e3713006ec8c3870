import { join } from "node:path";
import { root } from "../program.js";
import { table } from "../report/markdown.js";
import {
  distance,
  figure,
  groups,
  provenGap,
  secondsToFirst,
  secondsToProof,
} from "../report/measures.js";
import { solvers } from "../solvers/index.js";

/** @import { Instance, Job, Run, Suite } from "../types.js" */

const SHORT = 10;
const LONG = 60;
/** The gap at which a design is called optimal. */
const TIE = 1e-6;
const SITE_COUNTS = [4, 5, 6, 7];

/** Its best known cost, and even whether it has a design, are unknown.
 * @param {Instance} base @param {string} suffix @param {Record<string, unknown>} changes @returns {Instance} */
function changed(base, suffix, changes) {
  const name = `${base.name.split(".")[0]}.${suffix}`;
  return {
    set: "changed",
    name,
    file: join(root, `build/bench/${name}.json`),
    commodities: 0,
    bestKnown: null,
    feasibility: "unknown",
    madeFrom: { file: base.file, options: { ...base.reading, ...changes } },
    reading: {},
  };
}

/** @param {Instance} chain */
const withSiteCounts = (chain) =>
  SITE_COUNTS.flatMap((sites) => {
    const exactly = { minSites: sites, maxSites: sites };
    return [
      changed(chain, `${sites}-sites`, exactly),
      changed(chain, `${sites}-sites-single-source`, { ...exactly, singleSource: true }),
    ];
  });

/** Whether it proved the known optimum, or the known infeasibility. @param {Run} run */
function isSettled({ status, cost, instance: { bestKnown, feasibility } }) {
  if (feasibility === "infeasible") return status === "infeasible";
  if (status !== "optimal" || cost === null || bestKnown === null) return false;
  return Math.abs(cost - bestKnown) <= TIE * bestKnown;
}

/** @param {[string, Run[]]} group */
function smallSummary([label, runs]) {
  const slowest = figure(Math.max(...runs.map((run) => run.seconds)));
  return `${label}: ${runs.filter(isSettled).length} of ${runs.length}, the slowest in ${slowest} s.`;
}

/** @param {Run} run */
const isNoDearer = ({ cost, instance: { bestKnown } }) =>
  cost !== null && bestKnown !== null && cost <= bestKnown * (1 + TIE);

/** @param {Run} run */
const rowOf = (run) => [
  run.limit === LONG ? `${run.instance.name}, ${LONG} s` : run.instance.name,
  run.status === "infeasible" ? "infeasible" : figure(run.cost ?? Infinity, 0),
  figure(distance(run)),
  run.instance.knownFrom ?? "–",
  figure(provenGap(run)),
  figure(secondsToFirst(run)),
  figure(run.status === "infeasible" ? run.seconds : secondsToProof(run)),
  figure(run.megabytes, 0),
];

/** @type {Suite} */
export const rules = {
  about: "limits on sites, single sources, single paths and failures",
  jobs({ rules: instances, classics, networks }) {
    /** @param {Instance} instance @param {Partial<Job>} [rest] @returns {Job} */
    const job = (instance, rest) => ({
      solver: "native",
      instance,
      limit: SHORT,
      seed: 1,
      ...rest,
    });
    const chains = classics().filter(({ name }) => name === "chain_150");
    const backbones = networks()
      .filter(({ name }) => name === "germany50.UUMN")
      .map((network) => changed(network, "each-arc", { survive: "each-arc" }));
    return [
      ...instances().flatMap((one) =>
        one.set === "rules" ? [job(one), job(one, { solver: "wasm" })] : [job(one)],
      ),
      ...chains.flatMap(withSiteCounts).map((chain) => job(chain)),
      ...backbones.flatMap((backbone) => [job(backbone), job(backbone, { limit: LONG })]),
    ];
  },
  report(runs) {
    const small = runs.filter((run) => run.instance.set === "rules");
    const others = runs.filter((run) => run.instance.set !== "rules");
    const peered = others.filter((run) => run.instance.knownFrom === "HiGHS");
    const bySolver = groups(small, (run) => solvers[run.solver].label);
    const summary = [
      `One thread and ${Math.min(...runs.map((run) => run.limit))} s, unless a row says otherwise.`,
      ...(small.length > 0
        ? ["Small instances whose known optimum or infeasibility is proven:"]
        : []),
      ...bySolver.map(smallSummary),
      ...(peered.length > 0
        ? [
            `No dearer than HiGHS's design on ${peered.filter(isNoDearer).length} of ${peered.length}.`,
          ]
        : []),
    ].join(" ");
    if (others.length === 0) return summary;
    const costs = ["cost", "above best known %", "best known from", "proven gap %"];
    const header = ["instance", ...costs, "first design, s", "proof, s", "peak MB"];
    return `${summary}\n\n${table(header, others.map(rowOf))}`;
  },
};
