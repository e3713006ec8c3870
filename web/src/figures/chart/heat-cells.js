// The numbers behind the heat map.
/** @import { Trace } from "../../model/trace.js" */
/** @import { Detail, Instance, Row } from "../../model/types" */
import { capacityOf } from "../../model/design.js";
import { isModular } from "../../model/network.js";
import { loadsOf } from "../../model/packing.js";
import { HAIR } from "../network/scene.js";

const MOST_COLUMNS = 300;

/**
 * Where each way has its own capacity, the fuller way counts. An arc with no limit, or with modules,
 * has no capacity to measure against, and is full if it is used at all.
 * @param {Instance["arcs"]} arcs @param {Detail} detail
 */
function fullnessOf(arcs, { loads, flows }) {
  if (!loads) return null;
  const back = flows && loadsOf(flows, arcs.length, null, (amount) => Math.max(0, -amount));
  return loads.map((load, index) => {
    const arc = arcs[index];
    const other = (arc.direction === "each-way" && back?.[index]) || 0;
    const capacity = isModular(arc) ? Infinity : capacityOf(arc, true);
    if (!load || capacity === Infinity) return Number(load > 0);
    return Math.min(1, Math.max(other, load - other) / capacity);
  });
}

/**
 * ỹ; or for a method without it, the share of its capacity that each arc uses; or for an iteration
 * with neither, the arcs of the best design.
 * @param {Instance} instance @param {Trace} trace @param {Row} row
 */
function heatOf({ arcs }, trace, row) {
  const detail = trace.at(trace.nearest(row.iteration));
  if (!detail) return null;
  return (
    detail.openness ??
    fullnessOf(arcs, detail) ??
    trace.designCosting(row.upper_bound)?.open ??
    null
  );
}

/**
 * Evenly spaced iterations, and the arcs that any of them uses: those that end open come first.
 * @param {Instance} instance @param {Row[]} rows @param {Trace} trace
 */
export function heatCells(instance, rows, trace) {
  const count = Math.min(rows.length, MOST_COLUMNS);
  const columns = Array.from({ length: count }, (_, column) =>
    heatOf(instance, trace, rows[Math.ceil(((column + 1) * rows.length) / count) - 1]),
  );
  const known = columns.filter((column) => column !== null);
  const totals = new Float32Array(instance.arcs.length);
  for (const column of known) {
    for (let arc = 0; arc < totals.length; arc++) totals[arc] += Math.min(1, column[arc]);
  }
  const endsOpen = (/** @type {number} */ arc) => Number(known[known.length - 1][arc] >= 0.5);
  const arcs = [...totals.keys()]
    .filter((arc) => totals[arc] > HAIR)
    .sort((a, b) => endsOpen(b) - endsOpen(a) || totals[b] - totals[a]);
  const first = trace.at(1);
  return { columns, arcs, ofOpenness: Boolean(first?.openness || !first?.loads) };
}
