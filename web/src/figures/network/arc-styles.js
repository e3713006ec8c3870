/** @import { ArcStyle, Instance, PackedDesign } from "../../model/types" */
import { loadsOf } from "../../model/packing.js";
import { formatNumber } from "../../text/numbers.js";

/** Flows are kept in single precision, so later digits would be noise. @param {number} load */
export const formatLoad = (load) => formatNumber(Number(load.toPrecision(load < 100 ? 3 : 6)));

/**
 * Open arcs are solid, and labelled with their flow.
 * @param {PackedDesign} design @returns {(arc: number) => ArcStyle}
 */
export function designStyle({ open, flows }) {
  const loads = loadsOf(flows, open.length);
  return (arc) => ({
    openness: open[arc],
    load: loads[arc],
    label: open[arc] ? formatLoad(loads[arc]) : undefined,
  });
}

/**
 * Every arc's style. With none given, a small network is drawn plain and a large one in hairlines.
 * @param {Instance} instance @param {((arc: number) => ArcStyle) | undefined} arcStyle
 * @param {boolean} dense @returns {ArcStyle[]}
 */
export const stylesOf = ({ arcs }, arcStyle, dense) =>
  arcs.map((_, arc) => arcStyle?.(arc) ?? { tone: "plain", openness: dense ? 0 : 1 });
