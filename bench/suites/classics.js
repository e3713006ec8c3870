import { percentAbove } from "../reference.js";
import { table } from "../report/markdown.js";
import { byInstance, cell, provenGap, secondsToProof } from "../report/measures.js";
import { onBetterModel } from "./models.js";

/** @import { Job, Run, Suite } from "../types.js" */

const LIMIT = 10;

/** @param {Job} job */
const isInWasmToo = ({ instance }) => instance.name.startsWith("capa_");

/** @param {[string, Run[]]} group */
function rowsOf([name, runs]) {
  const known = runs[0].instance.bestKnown;
  const reference = known ?? Math.min(...runs.map((run) => run.cost ?? Infinity));
  /** @param {Run} run */
  const above = ({ cost }) => (cost === null ? Infinity : percentAbove(cost, reference));
  const peer = onBetterModel(runs).find((run) => run.solver === "highs-native");
  const model = peer?.options?.bySink ? "strong" : "plain";
  /** @param {string} label @param {Run | undefined} ours @param {Run | undefined} theirs */
  const row = (label, ours, theirs) => [
    label,
    ...[above, provenGap, secondsToProof].flatMap((of) => [cell(ours, of), cell(theirs, of)]),
    ...[ours, theirs].map((run) => cell(run, ({ megabytes }) => megabytes, 0)),
    theirs ? model : "not run",
  ];
  const [native, wasm] = ["native", "wasm"].map((own) => runs.find((run) => run.solver === own));
  const label = known === null ? `${name} †` : name;
  return [row(label, native, peer), ...(wasm ? [row(`${label}, WebAssembly`, wasm, peer)] : [])];
}

/** @type {Suite} */
export const classics = {
  about: "warehouses, fixed-charge flows and supply chains, beside native HiGHS on two models",
  jobs: ({ classics: instances, seeds }) =>
    instances().flatMap((instance) => {
      /** @type {Job[]} */
      const ours = seeds.map((seed) => ({ solver: "native", instance, limit: LIMIT, seed }));
      /** @type {Job} */
      const peer = { solver: "highs-native", instance, limit: LIMIT };
      /** @type {Job[]} */
      const inWasm = ours.filter(isInWasmToo).map((job) => ({ ...job, solver: "wasm" }));
      return [...ours, ...inWasm, peer, { ...peer, options: { bySink: true } }];
    }),
  report(runs) {
    const measures = ["above best known %", "proven gap %", "proof, s", "peak MB"];
    const unknown = runs.some((run) => run.instance.bestKnown === null);
    return [
      `One thread and ${runs[0].limit} s. HiGHS, which is always native, has the plain model, with ` +
        "a flow for each product, and the strong one, with a flow for each sink. Its run with the " +
        "narrower gap, or the quicker proof, is shown." +
        (unknown ? " † No cost is published, so the cheapest of these runs stands for it." : ""),
      table(
        ["instance", ...measures.flatMap((measure) => [measure, "HiGHS"]), "its model"],
        byInstance(runs).flatMap(rowsOf),
      ),
    ].join("\n\n");
  },
};
