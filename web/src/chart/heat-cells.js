// The numbers behind the heat map.
/** @import { Trace } from "../state/trace.js" */
/** @import { Detail, Instance, Row } from "../types" */
import { HAIR } from "../network/scene.js";

const MOST_COLUMNS = 300;

/** ỹ, or for a method without it the share of its capacity that each arc uses.
 * @param {Instance} instance @param {Detail | null} detail */
function heatOf({ arcs }, detail) {
  if (detail?.openness || !detail?.loads) return detail?.openness ?? null;
  return detail.loads.map((load, arc) => load && load / (arcs[arc].capacity ?? load));
}

/**
 * Evenly spaced iterations, and the arcs that any of them uses: those that end open come first.
 * @param {Instance} instance @param {Row[]} rows @param {Trace} trace
 */
export function heatCells(instance, rows, trace) {
  const count = Math.min(rows.length, MOST_COLUMNS);
  const details = Array.from({ length: count }, (_, column) => {
    const row = rows[Math.ceil(((column + 1) * rows.length) / count) - 1];
    return trace.at(trace.nearest(row.iteration));
  });
  const columns = details.map((detail) => heatOf(instance, detail));
  const known = columns.filter((column) => column !== null);
  const totals = new Float32Array(instance.arcs.length);
  for (const column of known) {
    for (let arc = 0; arc < totals.length; arc++) totals[arc] += Math.min(1, column[arc]);
  }
  const endsOpen = (/** @type {number} */ arc) => Number(known[known.length - 1][arc] >= 0.5);
  const arcs = [...totals.keys()]
    .filter((arc) => totals[arc] > HAIR)
    .sort((a, b) => endsOpen(b) - endsOpen(a) || totals[b] - totals[a]);
  return { columns, arcs, ofOpenness: details.some((detail) => detail?.openness) };
}
