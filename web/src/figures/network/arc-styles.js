/** @import { ArcStyle, Instance, PackedDesign } from "../../model/types" */
import { modulesByArc } from "../../model/design.js";
import { loadsOf } from "../../model/packing.js";
import { formatNumber } from "../../text/numbers.js";
import { modulesLabel } from "./arc-labels.js";

/** Flows are kept in single precision, so later digits would be noise. @param {number} load */
export const formatLoad = (load) => formatNumber(Number(load.toPrecision(load < 100 ? 3 : 6)));

/**
 * Open arcs are solid, and labelled with their flow or their modules.
 * @param {Instance} instance @param {PackedDesign} design @returns {(arc: number) => ArcStyle}
 */
export function designStyle({ arcs }, { open, flows, modules }) {
  const loads = loadsOf(flows, open.length);
  const bought = modulesByArc(modules);
  return (arc) => ({
    openness: open[arc],
    load: loads[arc],
    label: open[arc] || loads[arc] ? formatLoad(loads[arc]) : undefined,
    badge: modulesLabel(arcs[arc], bought.get(arc)),
  });
}

/**
 * Every arc's style. With none given, a small network is drawn plain and a large one in hairlines.
 * @param {Instance} instance @param {((arc: number) => ArcStyle) | undefined} arcStyle
 * @param {boolean} dense @returns {ArcStyle[]}
 */
export const stylesOf = ({ arcs }, arcStyle, dense) =>
  arcs.map((_, arc) => arcStyle?.(arc) ?? { tone: "plain", openness: dense ? 0 : 1 });
