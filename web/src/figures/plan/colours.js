/** @import { Overview } from "capscale" */
import "./colours.css";

/** As many as colours.css has. */
const COLOURS = 12;

/** @type {WeakMap<Overview, Map<number, number>>} */
const orders = new WeakMap();

/**
 * The colour of a site or plant and of its customers, as CSS. An overview lists closed sites and
 * idle plants too, so the colour is the same in every variant.
 * @param {Overview | null | undefined} overview @param {number | undefined} node from 1
 */
export function colourOf(overview, node) {
  if (overview && !orders.has(overview)) {
    const servers = new Set([...overview.sites, ...overview.sources].map((each) => each.node));
    orders.set(overview, new Map([...servers].map((server, place) => [server, place])));
  }
  const place = overview && node ? orders.get(overview)?.get(node) : undefined;
  return place === undefined ? "var(--rule-strong)" : `var(--served-${place % COLOURS})`;
}
