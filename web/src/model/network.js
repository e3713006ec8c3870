// Facts about an instance, whichever fields of the wider problem it uses.
/** @import { InstanceArc, InstanceNode } from "capscale" */
/** @import { Commodity, Instance } from "./types" */

/** @param {Commodity} commodity @returns {{node: string, amount: number | null}[]} */
export const sourcesOf = (commodity) =>
  "sources" in commodity
    ? commodity.sources
    : [{ node: commodity.origin, amount: commodity.demand }];

/** @param {Commodity} commodity */
export const sinksOf = (commodity) =>
  "sinks" in commodity
    ? commodity.sinks
    : [{ node: commodity.destination, amount: commodity.demand }];

/** The names of its sources and sinks. @param {Commodity} commodity */
export const endsOf = (commodity) =>
  [...sourcesOf(commodity), ...sinksOf(commodity)].map(({ node }) => node);

/** @param {Commodity} commodity */
export const demandOf = (commodity) =>
  sinksOf(commodity).reduce((sum, { amount }) => sum + amount, 0);

/** @param {Instance} instance */
export const totalDemand = ({ commodities }) =>
  commodities.reduce((sum, commodity) => sum + demandOf(commodity), 0);

/** @param {InstanceArc} arc */
export const isTwoWay = ({ direction = "one-way" }) => direction !== "one-way";

/** @param {InstanceArc} arc */
export const isModular = ({ modules }) => Boolean(modules?.length);

/** @param {InstanceArc} arc */
export const existingOf = ({ existing_capacity: existing = 0 }) => existing ?? Infinity;

/** @param {InstanceNode} node */
export const isSite = (node) => node.fixed_cost !== undefined;

/** @param {Instance} instance */
function findFeatures({ nodes, arcs, commodities }) {
  return {
    shared: arcs.some(({ direction }) => direction === "shared"),
    "each-way": arcs.some(({ direction }) => direction === "each-way"),
    existing: arcs.some((arc) => existingOf(arc) > 0),
    required: arcs.some(({ status }) => status === "required"),
    forbidden: arcs.some(({ status }) => status === "forbidden"),
    modules: arcs.some((arc) => isModular(arc) || arc.max_modules != null),
    sites: nodes.some(isSite),
    throughput: nodes.some(({ capacity }) => capacity != null),
    sources: commodities.some((commodity) => "sources" in commodity),
    penalty: commodities.some(({ penalty }) => penalty !== undefined),
  };
}

/** @typedef {ReturnType<typeof findFeatures>} Features */

/** @type {WeakMap<Instance, Features>} */
const features = new WeakMap();

/** Which parts of the wider problem it has. @param {Instance} instance */
export function featuresOf(instance) {
  const found = features.get(instance) ?? findFeatures(instance);
  features.set(instance, found);
  return found;
}

/** @param {Instance} instance */
export const isWide = (instance) => Object.values(featuresOf(instance)).includes(true);

/** Under the least version that holds it. @param {Instance} instance @returns {Instance} */
export function versioned(instance) {
  const version = isWide(instance) ? 2 : 1;
  return version === instance.version ? instance : { ...instance, version };
}

/** The commodities that do not fit, each with only the sinks that are concerned.
 * @param {Instance} instance @param {import("./types").Infeasibility} reason */
export function concernedCommodities(instance, { commodities, sinks = [] }) {
  return commodities.map((k) => {
    const commodity = instance.commodities[k - 1];
    if (!("sources" in commodity)) return commodity;
    const own = sinks
      .filter((sink) => sink.commodity === k)
      .map(({ node, amount }) => ({ node: instance.nodes[node - 1].name, amount }));
    return own.length > 0 ? { ...commodity, sinks: own } : commodity;
  });
}
