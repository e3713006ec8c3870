// The short text on an arc of a small network.
import { capacityOf, modulesBySite } from "../../model/design.js";
import { formatNumber } from "../../text/numbers.js";

/** @import { InstanceArc } from "capscale" */
/** @import { Buyer, Design, Instance, Purchase } from "../../model/types" */

/** Past this many arcs, labels would cover one another. */
export const MOST_LABELLED_ARCS = 30;

/** @param {number | null} value `null` is no limit. */
export const short = (value) =>
  value === null || value === Infinity
    ? "∞"
    : formatNumber(Math.abs(value) < 1 ? +value.toPrecision(2) : +value.toFixed(2));

/** @param {InstanceArc} arc */
export const costLabel = (arc) => `${short(arc.fixed_cost)}+${short(arc.unit_cost)}x`;

/** As "2×40+1×10". @param {Pick<Buyer, "modules">} arc or a site @param {Purchase[]} [bought] */
export const modulesLabel = (arc, bought) =>
  bought
    ?.map(({ module, count }) => `${count}×${short(arc.modules?.[module - 1].capacity ?? null)}`)
    .join("+");

/** @param {InstanceArc} arc @param {number} load @param {number} [capacity] as built */
export const flowLabel = (arc, load, capacity = capacityOf(arc, true)) =>
  `${short(load)}/${short(capacity)}`;

/** The open sites, each with its sizes. @param {Instance} instance @param {Omit<Design, "flows">} design */
export function siteLabels({ nodes }, { open_nodes = [], site_modules }) {
  const bought = modulesBySite(site_modules);
  return open_nodes.map((node) => {
    const sizes = modulesLabel(nodes[node - 1], bought.get(node - 1));
    return nodes[node - 1].name + (sizes ? ` (${sizes})` : "");
  });
}
