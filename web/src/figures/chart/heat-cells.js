// The numbers behind the heat map.
/** @import { Trace } from "../../model/trace.js" */
/** @import { Instance, Row } from "../../model/types" */
import { capacityOf } from "../../model/design.js";
import { HAIR } from "../network/scene.js";

const MOST_COLUMNS = 300;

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
    detail.loads?.map(
      (load, arc) => load && (Math.min(1, load / capacityOf(arcs[arc], true)) || 1),
    ) ??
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
