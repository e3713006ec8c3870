// Turns an iteration's detail into typed arrays, which are small to keep and quick to send.
/** @import { Design, Flow, IterationDetail } from "capscale" */
/** @import { Detail, PackedDesign, PackedFlows } from "./types" */
import { designIn } from "./design.js";

/** @param {number[] | null} values */
const packNumbers = (values) => (values ? Float32Array.from(values) : null);

/** @param {number[]} arcs counted from 1 @param {number} arcCount */
export function packArcs(arcs, arcCount) {
  const open = new Uint8Array(arcCount);
  for (const arc of arcs) open[arc - 1] = 1;
  return open;
}

/** @param {Flow[]} flows @returns {PackedFlows} */
function packFlows(flows) {
  return {
    commodities: Uint32Array.from(flows, (flow) => flow.commodity - 1),
    arcs: Uint32Array.from(flows, (flow) => flow.arc - 1),
    amounts: Float32Array.from(flows, (flow) => (flow.backward ? -flow.amount : flow.amount)),
  };
}

/** @param {Design} design @param {number} cost @param {number} arcCount @returns {PackedDesign} */
export function packDesign(design, cost, arcCount) {
  // The reroutings may be many times the size of the rest, so only the result keeps them.
  const { open_arcs, flows, reroutes, ...rest } = designIn(design);
  return { ...rest, open: packArcs(open_arcs, arcCount), flows: packFlows(flows), cost };
}

/** @param {IterationDetail} detail @param {number} arcCount @returns {Detail} */
export function packDetail(detail, arcCount) {
  const { prices, paths, lp_size, node, cuts } = detail;
  return {
    ...((paths || node) && { workings: { prices, paths, lp_size, node, cuts } }),
    openness: packNumbers(detail.openness),
    capacities: packNumbers(detail.capacities),
    nextCapacities: packNumbers(detail.next_capacities),
    slopes: packNumbers(detail.slopes),
    nextSlopes: packNumbers(detail.next_slopes),
    loads: packNumbers(detail.loads),
    flows: detail.flows && packFlows(detail.flows),
    tried: detail.tried && packArcs(detail.tried, arcCount),
    routed: detail.routed && packDesign(detail.routed, detail.routed.cost, arcCount),
    infeasibility: detail.infeasibility,
  };
}

/**
 * The flow on each arc: of one commodity, or of all.
 * @param {PackedFlows} flows @param {number} arcCount @param {number | null} [commodity]
 * @param {(amount: number) => number} [counted] by default, both ways add up
 */
export function loadsOf(flows, arcCount, commodity = null, counted = Math.abs) {
  const loads = new Float32Array(arcCount);
  flows.arcs.forEach((arc, i) => {
    if (commodity !== null && flows.commodities[i] !== commodity) return;
    loads[arc] += counted(flows.amounts[i]);
  });
  return loads;
}
