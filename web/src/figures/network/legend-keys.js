/** @import { LegendKey } from "../legend/legend.jsx" */
/** @import { Detail, Instance, Picture } from "../../model/types" */
import { featuresOf } from "../../model/network.js";

const OF_ARCS = /** @type {const} */ (["shared", "each-way", "existing", "required", "forbidden"]);

/** @param {Picture["design"]} design @param {Picture["sitesInUse"]} inUse @returns {LegendKey[]} */
function siteKeys(design, inUse) {
  if (design) return ["site-open", "site-closed"];
  return inUse ? ["site-used", "site-unused"] : ["site"];
}

/** The marks of the wider problem that a picture has.
 * @param {Instance} instance @param {Picture["design"]} [design] @param {Picture["sitesInUse"]} [inUse] */
export function featureLegend(instance, design, inUse) {
  const features = featuresOf(instance);
  /** @type {LegendKey[]} */
  const keys = OF_ARCS.filter(
    (name) => features[name] || instance.nodes.some(({ status }) => status === name),
  );
  if ((features.modules || features["site-sizes"]) && design) keys.push("modules");
  if (features.sites) keys.push(...siteKeys(design, inUse));
  if (features.sources) keys.push("source");
  if (design?.unserved?.length) keys.push("unserved");
  return keys;
}

/** The marks that say why demands do not fit. @param {Picture} picture */
export function faultLegend({ bottleneck = [], choked = [], short = [], failed }) {
  /** @type {LegendKey[]} */
  const keys = [];
  if (bottleneck.length + choked.length > 0) keys.push(failed ? "failed" : "bottleneck");
  if (short.length > 0) keys.push("unserved");
  return keys;
}

/**
 * Only what the picture has in it.
 * @param {Instance} instance @param {import("./scene.js").Scene} scene @param {Detail | null} detail
 * @param {Picture} picture @returns {LegendKey[]}
 */
export function networkLegend(instance, { layer, flows }, detail, picture) {
  const { ends = [], design, sitesInUse } = picture;
  /** @type {LegendKey[]} */
  const keys = [];
  if (layer === "relaxation" && detail?.openness) {
    keys.push("openness");
    if (detail.loads) keys.push("flow");
    if (detail.capacities) keys.push("scaled", "capacity");
  } else if (layer) {
    keys.push(flows ? "flow-labelled" : "open", "closed");
  }
  keys.push(...featureLegend(instance, design, sitesInUse), ...faultLegend(picture));
  if (ends.length > 0 && !keys.includes("source")) keys.push("origin");
  if (ends.length > 0) keys.push("destination");
  return keys;
}
