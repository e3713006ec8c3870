// The costs that a chart spans. One wild early value must not flatten the rest.

/** This share of the values at each end may be wild. */
const TAIL = 0.15;
/** A value is shown if it is within this many spans of the settled ones. */
const REACH = 4;
const PADDING = 0.06;

/** A bad design counts once, however long it stays the best. @param {import("../../model/types").Row[]} rows */
export const distinctUpperBounds = (rows) => new Set(rows.map((row) => row.upper_bound));

/**
 * @param {(number | null)[]} values everything that is drawn
 * @param {(number | null)[]} anchors what must be seen: the last bounds
 * @returns {[number, number]}
 */
export function valueRange(values, anchors) {
  const known = (/** @type {(number | null)[]} */ list) => list.filter((value) => value !== null);
  const sorted = Float64Array.from(known([...values, ...anchors])).sort();
  if (sorted.length === 0) return [0, 1];
  const tail = Math.ceil((sorted.length - 1) * TAIL);
  const settled = [sorted[tail], sorted[sorted.length - 1 - tail], ...known(anchors)];
  const [low, high] = [Math.min(...settled), Math.max(...settled)];
  // A run that closes its gap at once still deserves to show how it got there.
  const span = Math.max(high - low, Math.abs(high) * 0.01);
  const shown = sorted.filter((v) => v >= low - REACH * span && v <= high + REACH * span);
  const [bottom, top] = [shown[0], shown[shown.length - 1]];
  const padding = Math.max((top - bottom) * PADDING, Math.abs(top) * 1e-4) || 1;
  return [bottom - padding, top + padding];
}
