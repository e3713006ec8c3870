// The short text on an arc of a small network.
import { formatNumber } from "../../text/numbers.js";

/** @import { InstanceArc } from "capscale" */

/** Past this many arcs, labels would cover one another. */
export const MOST_LABELLED_ARCS = 30;

/** @param {number | null} value `null` is no limit. */
export const short = (value) =>
  value === null
    ? "∞"
    : formatNumber(Math.abs(value) < 1 ? +value.toPrecision(2) : +value.toFixed(2));

/** @param {InstanceArc} arc */
export const costLabel = (arc) => `${short(arc.fixed_cost)}+${short(arc.unit_cost)}x`;

/** @param {InstanceArc} arc @param {number} load */
export const flowLabel = (arc, load) => `${short(load)}/${short(arc.capacity)}`;
