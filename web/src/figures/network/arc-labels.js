// The short text on an arc of a small network.
import { capacityOf } from "../../model/design.js";
import { formatNumber } from "../../text/numbers.js";

/** @import { InstanceArc } from "capscale" */
/** @import { Bought } from "../../model/types" */

/** Past this many arcs, labels would cover one another. */
export const MOST_LABELLED_ARCS = 30;

/** @param {number | null} value `null` is no limit. */
export const short = (value) =>
  value === null || value === Infinity
    ? "∞"
    : formatNumber(Math.abs(value) < 1 ? +value.toPrecision(2) : +value.toFixed(2));

/** @param {InstanceArc} arc */
export const costLabel = (arc) => `${short(arc.fixed_cost)}+${short(arc.unit_cost)}x`;

/** As "2×40+1×10". @param {InstanceArc} arc @param {Bought[]} [bought] */
export const modulesLabel = (arc, bought) =>
  bought
    ?.map(({ module, count }) => `${count}×${short(arc.modules?.[module - 1].capacity ?? null)}`)
    .join("+");

/** @param {InstanceArc} arc @param {number} load @param {number} [capacity] as built */
export const flowLabel = (arc, load, capacity = capacityOf(arc, true)) =>
  `${short(load)}/${short(capacity)}`;
