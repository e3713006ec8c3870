// What the network shows of one moment of a run.
/** @import { ArcStyle, Detail, Infeasibility, Instance, Layer, PackedFlows, Picture, Result } from "../../model/types" */
/** @import { Run } from "../../model/run" */

import { sitesInUse } from "../../model/design.js";
import { failuresOf, inFailure, membersOf } from "../../model/design-rules.js";
import { concernedCommodities } from "../../model/network.js";
import { loadsOf, packDesign } from "../../model/packing.js";
import { formatFixed } from "../../text/numbers.js";
import { designStyle, formatLoad } from "./arc-styles.js";

/** Openness within this of 0 or 1 reads as 0 or 1 at two decimals. */
export const HAIR = 0.005;

/**
 * @typedef {object} Scene
 * @property {Layer | null} layer null for the bare network
 * @property {Layer[]} layers those that this moment has
 * @property {(arc: number) => ArcStyle} [arcStyle]
 * @property {Picture["design"]} [design]
 * @property {number[]} [sitesInUse]
 * @property {{arcs: number[], nodes: number[]}} [lost] what has failed, from 1
 * @property {PackedFlows | null} flows
 * @property {Infeasibility | null} infeasibility
 */

/** An iteration's LP, labelled with ỹ where there is one. @param {Detail} detail @param {boolean} [scaled] after step 3 */
function relaxationStyle({ openness, loads, capacities, nextCapacities }, scaled = false) {
  /** @param {number} arc @returns {ArcStyle} */
  return (arc) => {
    const load = loads?.[arc] ?? 0;
    const open = openness ? openness[arc] : Number(load > 0);
    return {
      openness: open,
      load,
      capacity: ((scaled && nextCapacities) || capacities)?.[arc],
      label: open <= HAIR ? undefined : openness ? formatFixed(open) : formatLoad(load),
    };
  };
}

/** @param {Instance} instance @param {Detail} detail */
function triedScene(instance, { tried, routed, infeasibility }) {
  /** @param {number} arc @returns {ArcStyle} */
  const unrouted = (arc) => ({ openness: tried?.[arc] ?? 0 });
  if (!routed) return { arcStyle: unrouted, flows: null, infeasibility };
  const arcStyle = designStyle(instance, { ...routed, open: tried ?? routed.open });
  return { arcStyle, design: routed, flows: routed.flows, infeasibility: null };
}

/**
 * Falls back to another layer where this moment lacks the one wanted.
 * @param {Instance} instance @param {Run | null} run
 * @param {{detail: Detail | null, upper: number | null, layer: Layer, line: string | null}} moment
 * @returns {Scene}
 */
export function sceneOf(instance, run, { detail, upper, layer: wanted, line }) {
  const best = run?.trace.designCosting(upper);
  /** @type {Layer[]} */
  const layers = [];
  if (detail?.openness || detail?.loads) layers.push("relaxation");
  if (detail?.tried || detail?.routed) layers.push("tried");
  if (best) layers.push("best");
  /** @type {Layer[]} */
  const preferred = [wanted, "relaxation", "best", "tried"];
  const layer = preferred.find((name) => layers.includes(name)) ?? null;

  const bare = { layer, layers, flows: null, infeasibility: run?.result?.infeasibility ?? null };
  if (layer === "best" && best) {
    return { ...bare, arcStyle: designStyle(instance, best), design: best, flows: best.flows };
  }
  if (!layer || !detail) return bare;
  if (layer === "tried") return { ...bare, ...triedScene(instance, detail) };
  return {
    ...bare,
    arcStyle: relaxationStyle(detail, line === "scale"),
    sitesInUse: detail.loads ? sitesInUse(instance, detail.loads) : undefined,
    flows: detail.flows,
  };
}

/** The best design in one failure.
 * @param {Instance} instance @param {Scene} scene @param {Result} result @param {number} failure @returns {Scene} */
export function sceneInFailure(instance, scene, result, failure) {
  const design = packDesign(
    inFailure(result, failure),
    result.upper_bound ?? 0,
    instance.arcs.length,
  );
  const lost = membersOf(instance, failuresOf(instance)[failure]);
  // The flows are what changes, so they take the place of the modules.
  const style = designStyle(instance, { ...design, modules: [] });
  return { ...scene, arcStyle: style, design, flows: design.flows, lost };
}

/** The marks that say why demands do not fit, or else where one commodity starts and ends.
 * @param {Instance} instance @param {Infeasibility | null | undefined} reason @param {number | null} commodity */
export function marksOf(instance, reason, commodity) {
  const concerned = reason ? concernedCommodities(instance, reason) : [];
  return {
    bottleneck: reason?.arcs.map((arc) => arc - 1) ?? [],
    choked: [reason?.sites, reason?.sources, reason?.unfed].flatMap((nodes = []) =>
      nodes.map((node) => node - 1),
    ),
    failed: reason?.kind === "rule" && Object(reason.coded).code === "rule.unsurvivable",
    ends: commodity === null ? concerned : [instance.commodities[commodity]],
    short: (reason?.short_sinks ?? []).filter(
      (sink) => commodity === null || sink.commodity === commodity + 1,
    ),
  };
}

/**
 * The network's props for a scene. Following a commodity greys all that it does not use.
 * @param {Instance} instance @param {Scene} scene @param {number | null} commodity
 */
export function pictureOf(instance, scene, commodity) {
  const { arcStyle, design, flows, infeasibility } = scene;
  const marks = marksOf(instance, infeasibility, commodity);
  const lost = scene.lost && {
    bottleneck: scene.lost.arcs.map((arc) => arc - 1),
    choked: scene.lost.nodes.map((node) => node - 1),
    failed: true,
  };
  const picture = { arcStyle, design, sitesInUse: scene.sitesInUse, ...marks, ...lost };
  if (commodity === null || !flows || !arcStyle) return picture;
  const own = loadsOf(flows, instance.arcs.length, commodity);
  const net = loadsOf(flows, instance.arcs.length, commodity, (amount) => amount);
  /** @param {number} arc @returns {ArcStyle} */
  const followed = (arc) => {
    const { openness, capacity } = arcStyle(arc);
    if (!(own[arc] > 0)) return { openness, tone: "plain" };
    const heading = Math.sign(net[arc]);
    return { openness, capacity, heading, load: own[arc], label: formatLoad(own[arc]) };
  };
  return { ...picture, arcStyle: followed };
}
