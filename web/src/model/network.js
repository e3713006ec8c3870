// Facts about an instance, whichever fields of the wider problem it uses.
/** @import { InstanceArc, InstanceNode } from "capscale" */
/** @import { Buyer, Commodity, Instance } from "./types" */

/** @param {Commodity} commodity @returns {{node: string, amount: number | null}[]} */
export const sourcesOf = (commodity) =>
  "sources" in commodity
    ? commodity.sources
    : [{ node: commodity.origin, amount: commodity.demand }];

/** @param {Commodity} commodity @returns {{node: string, amount: number, penalty?: number}[]} */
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

/** @param {Pick<Buyer, "modules">} item */
export const isModular = ({ modules }) => Boolean(modules?.length);

/** @param {Buyer} item */
export const existingOf = ({ existing_capacity: existing = 0 }) => existing ?? Infinity;

/** @param {InstanceNode} node */
export const isSite = (node) =>
  node.fixed_cost !== undefined || node.status !== undefined || isModular(node);

/** A node with sizes has no capacity of its own, unless it says so. @param {InstanceNode} node @returns {Buyer} */
export function asBuyer(node) {
  const { capacity = isModular(node) ? 0 : null } = node;
  return { ...node, capacity };
}

/** For a unit that is not delivered to that sink. @param {Commodity} commodity @param {string} name */
export const penaltyAt = (commodity, name) =>
  sinksOf(commodity).find(({ node, penalty }) => node === name && penalty !== undefined)?.penalty ??
  commodity.penalty;

/** @param {Commodity} commodity */
const hasSinkPenalty = (commodity) =>
  sinksOf(commodity).some(({ penalty }) => penalty !== undefined);

/** The parts of version 3. @param {Instance} instance */
const findRules = ({ nodes, commodities, limits, failures }) => ({
  "site-status": nodes.some(({ status }) => status !== undefined),
  "site-sizes": nodes.some(isModular),
  "single-source": nodes.some((node) => node.single_source),
  "single-path": commodities.some((each) => "origin" in each && each.single_path),
  "sink-penalty": commodities.some(hasSinkPenalty),
  limits: Boolean(limits?.length),
  failures: Boolean(failures?.length),
});

/** @param {Instance} instance */
function findFeatures(instance) {
  const { nodes, arcs, commodities } = instance;
  const rules = findRules(instance);
  return {
    ...rules,
    rules: Object.values(rules).includes(true),
    shared: arcs.some(({ direction }) => direction === "shared"),
    "each-way": arcs.some(({ direction }) => direction === "each-way"),
    existing: arcs.some((arc) => existingOf(arc) > 0),
    required: arcs.some(({ status }) => status === "required"),
    forbidden: arcs.some(({ status }) => status === "forbidden"),
    modules: arcs.some((arc) => isModular(arc) || arc.max_modules != null),
    sites: nodes.some(isSite),
    throughput: nodes.some(({ capacity }) => capacity != null),
    sources: commodities.some((commodity) => "sources" in commodity),
    penalty: rules["sink-penalty"] || commodities.some(({ penalty }) => penalty !== undefined),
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
export const hasRules = (instance) => featuresOf(instance).rules;

/** The least that holds it. @param {Instance} instance */
export function versionFor(instance) {
  if (hasRules(instance)) return 3;
  return Object.values(featuresOf(instance)).includes(true) ? 2 : 1;
}

/** Under the least version that holds it. @param {Instance} instance @returns {Instance} */
export function versioned(instance) {
  const version = versionFor(instance);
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
