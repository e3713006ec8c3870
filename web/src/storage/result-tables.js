/** @import { Design, Flow } from "capscale" */
/** @import { Instance } from "../model/types" */
import { loadsOf } from "../model/design.js";
import { endsOf } from "../model/network.js";
import { csv } from "./csv.js";

const ITERATION_COLUMNS = /** @type {const} */ ([
  "iteration",
  "phase",
  "seconds",
  "lower_bound",
  "upper_bound",
  "candidate",
  "outcome",
  "threshold",
  "relaxation",
]);

/**
 * @param {import("./result.js").StoredResult["iterations"]} rows
 * @param {boolean} reported whether the lower bounds were taken on trust
 */
export function iterationsCsv(rows, reported) {
  return csv(
    ITERATION_COLUMNS.map((name) =>
      reported && name === "lower_bound" ? `reported_${name}` : name,
    ),
    rows.map((row) => ITERATION_COLUMNS.map((name) => row[name])),
  );
}

/**
 * One row for each arc. The last two columns add up to the design's cost.
 * @param {Instance} instance
 * @param {Design} design
 */
export function designCsv(instance, design) {
  const open = new Set(design.open_arcs);
  const loads = loadsOf(instance, design.flows);
  const costs = instance.arcs.map(() => 0);
  for (const flow of design.flows) costs[flow.arc - 1] += flow.amount * unitCost(instance, flow);
  return csv(
    ["arc", "from", "to", "open", "capacity", "flow", "fixed_cost_paid", "flow_cost"],
    instance.arcs.map((arc, index) => [
      index + 1,
      arc.from,
      arc.to,
      Number(open.has(index + 1)),
      arc.capacity ?? "inf",
      loads[index],
      open.has(index + 1) ? arc.fixed_cost : 0,
      costs[index],
    ]),
  );
}

/**
 * @param {Instance} instance
 * @param {Design} design
 */
export function flowsCsv(instance, design) {
  return csv(
    ["commodity", "origin", "destination", "arc", "from", "to", "amount", "flow_cost"],
    design.flows.map((flow) => {
      const commodity = instance.commodities[flow.commodity - 1];
      const [origin, destination] = "sources" in commodity ? [] : endsOf(commodity);
      const arc = instance.arcs[flow.arc - 1];
      const [from, to] = flow.backward ? [arc.to, arc.from] : [arc.from, arc.to];
      const cost = flow.amount * unitCost(instance, flow);
      return [flow.commodity, origin, destination, flow.arc, from, to, flow.amount, cost];
    }),
  );
}

/** @param {Instance} instance @param {Flow} flow */
function unitCost(instance, flow) {
  const arc = instance.arcs[flow.arc - 1];
  const own = arc.by_commodity?.find(({ commodity }) => commodity === flow.commodity);
  return own?.unit_cost ?? arc.unit_cost;
}
