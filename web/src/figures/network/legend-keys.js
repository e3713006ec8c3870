/** @import { LegendKey } from "../legend/legend.jsx" */

/**
 * Only what the picture has in it.
 * @param {import("./scene.js").Scene} scene @param {import("../../model/types").Detail | null} detail
 * @param {{bottleneck: number[], ends: unknown[]}} picture @returns {LegendKey[]}
 */
export function networkLegend({ layer, flows }, detail, { bottleneck, ends }) {
  /** @type {LegendKey[]} */
  const keys = [];
  if (layer === "relaxation" && detail?.openness) {
    keys.push("openness");
    if (detail.loads) keys.push("flow");
    if (detail.capacities) keys.push("scaled", "capacity");
  } else if (layer) {
    keys.push(flows ? "flow-labelled" : "open", "closed");
  }
  if (bottleneck.length > 0) keys.push("bottleneck");
  if (ends.length > 0) keys.push("origin", "destination");
  return keys;
}
