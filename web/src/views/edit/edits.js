// Every change the editor can make, as a function from an instance to a new one.
// Nodes, arcs and commodities are given by their index, from 0.

import { endsOf, isModular, isSite, sinksOf, sourcesOf } from "../../model/network.js";
import { withRulesKept } from "./rule-edits.js";

/** @import { InstanceArc, InstanceNode, SourcedCommodity } from "capscale" */
/** @import { Commodity, Instance } from "../../model/types" */
/** @typedef {NonNullable<InstanceArc["by_commodity"]>[number]} Exception */
/** @typedef {Pick<SourcedCommodity, "sources" | "sinks">} Terminals */
/** @typedef {keyof Terminals} Side */
/** @typedef {{side: Side, commodity: number, place: number, node: string, amount: number | null}} Amount */

const FIRST_ARC = { unit_cost: 1, capacity: 10, fixed_cost: 20 };
const FIRST_DEMAND = 5;

/** The least that can be solved. @type {Instance} */
export const STARTER = {
  format: "capscale-instance",
  version: 1,
  nodes: [
    { name: "A", x: 0, y: 0 },
    { name: "B", x: 400, y: 200 },
  ],
  arcs: [{ from: "A", to: "B", ...FIRST_ARC }],
  commodities: [{ origin: "A", destination: "B", demand: FIRST_DEMAND }],
};

/** A key that is given as `undefined` goes.
 * @template T @param {T[]} items @param {number} index @param {Partial<T>} change */
export function changed(items, index, change) {
  const entries = Object.entries({ ...items[index], ...change });
  const kept = entries.filter(([, value]) => value !== undefined);
  return items.with(index, /** @type {T} */ (Object.fromEntries(kept)));
}

/** A, B, … Z, AA, AB, … @param {number} index @returns {string} */
const letters = (index) =>
  (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** @param {Instance} instance @param {{ x: number, y: number }} position @returns {Instance} */
export function addNode(instance, position) {
  const taken = new Set(instance.nodes.map((node) => node.name));
  let index = 0;
  while (taken.has(letters(index))) index++;
  return { ...instance, nodes: [...instance.nodes, { name: letters(index), ...position }] };
}

/** @param {Instance} instance @param {number} index @param {Partial<InstanceNode>} change */
export function changeNode(instance, index, change) {
  const old = instance.nodes[index].name;
  const node = { ...instance.nodes[index], ...change };
  const nodes = changed(instance.nodes, index, {
    ...change,
    ...(!isModular(node) && { max_modules: undefined }),
    ...(!isSite(node) && { open_today: undefined }),
  });
  if (nodes[index].name === old) return withRulesKept(instance, { ...instance, nodes });
  /** @param {string} name */
  const renamed = (name) => (name === old ? nodes[index].name : name);
  /** @template {{node: string}} End @param {End} end */
  const moved = (end) => ({ ...end, node: renamed(end.node) });
  const next = {
    ...instance,
    nodes,
    arcs: instance.arcs.map((arc) => ({ ...arc, from: renamed(arc.from), to: renamed(arc.to) })),
    commodities: instance.commodities.map((each) =>
      "sources" in each
        ? { ...each, sources: each.sources.map(moved), sinks: each.sinks.map(moved) }
        : { ...each, origin: renamed(each.origin), destination: renamed(each.destination) },
    ),
  };
  return withRulesKept(instance, next, { node: renamed });
}

/** Its arcs go with it, and the commodities that it leaves with no source or no sink.
 * @param {Instance} instance @param {number} index */
export function removeNode(instance, index) {
  const { name } = instance.nodes[index];
  const remaining = keepArcs(instance, ({ from, to }) => from !== name && to !== name);
  /** @param {{node: string}} end */
  const stays = ({ node }) => node !== name;
  const commodities = instance.commodities.map((each) =>
    "sources" in each
      ? { ...each, sources: each.sources.filter(stays), sinks: each.sinks.filter(stays) }
      : each,
  );
  const next = keepCommodities(
    { ...remaining, nodes: instance.nodes.toSpliced(index, 1), commodities },
    (each) => sourcesOf(each).some(stays) && sinksOf(each).some(stays),
  );
  return withRulesKept(remaining, next, { node: (other) => (other === name ? null : other) });
}

/**
 * The new arc takes the last one's numbers, which are of the right size for this instance.
 * @param {Instance} instance @param {string} from @param {string} to @returns {Instance}
 */
export function addArc(instance, from, to) {
  /** @type {Partial<InstanceArc> & typeof FIRST_ARC | InstanceArc} */
  const last = instance.arcs.at(-1) ?? FIRST_ARC;
  const { id, by_commodity, existing_capacity, status, distance, node_cost, ...terms } = last;
  return withRulesKept(instance, { ...instance, arcs: [...instance.arcs, { ...terms, from, to }] });
}

/** @param {Instance} instance @param {number} index @param {Partial<InstanceArc>} change */
export function changeArc(instance, index, change) {
  const old = instance.arcs[index];
  const arc = { ...old, ...change };
  // A node's own cost is that of the node where the flow starts, and is part of the unit cost.
  const isOutdated =
    arc.from !== old.from ||
    (arc.direction ?? "one-way") !== (old.direction ?? "one-way") ||
    (typeof arc.node_cost === "number" && arc.node_cost > arc.unit_cost);
  const whole = { ...change, ...(isOutdated && { node_cost: undefined }) };
  return { ...instance, arcs: changed(instance.arcs, index, whole) };
}

/** @param {Instance} instance @param {number} index */
export function removeArc(instance, index) {
  return keepArcs(instance, (_, other) => other !== index);
}

/**
 * Limits and failures name arcs by number, so those that stay are renumbered there.
 * @param {Instance} instance @param {(arc: InstanceArc, index: number) => boolean} stays
 */
function keepArcs(instance, stays) {
  let count = 0;
  const numbers = instance.arcs.map((arc, index) => (stays(arc, index) ? ++count : null));
  const arcs = instance.arcs.filter((_, index) => numbers[index]);
  return withRulesKept(instance, { ...instance, arcs }, { arc: (number) => numbers[number - 1] });
}

/** @param {Instance} instance @param {string} origin @param {string} destination */
export function addCommodity(instance, origin, destination) {
  const demand = instance.commodities.flatMap(sinksOf).at(-1)?.amount ?? FIRST_DEMAND;
  return {
    ...instance,
    arcs: instance.arcs.map((arc) => withNodeCosts(arc, (parts) => [...parts, 0])),
    commodities: [...instance.commodities, { origin, destination, demand }],
  };
}

/** For an arc that has one for each commodity.
 * @param {InstanceArc} arc @param {(parts: number[]) => number[]} change @returns {InstanceArc} */
const withNodeCosts = (arc, change) =>
  Array.isArray(arc.node_cost) ? { ...arc, node_cost: change(arc.node_cost) } : arc;

/** @param {Instance} instance @param {number} index @param {Partial<Commodity>} change */
export function changeCommodity(instance, index, change) {
  return { ...instance, commodities: changed(instance.commodities, index, change) };
}

/** Its ends as lists. A lone origin has no limit. @param {Commodity} commodity @returns {Terminals} */
export const terminalsOf = (commodity) => ({
  sources: "sources" in commodity ? commodity.sources : [{ node: commodity.origin, amount: null }],
  sinks: sinksOf(commodity),
});

/**
 * One source without a limit, and one sink without a penalty, are an origin and a destination again.
 * Only those can have a single path.
 * @param {Instance} instance @param {number} index @param {Partial<Terminals>} change
 */
export function changeTerminals(instance, index, change) {
  const { sources, sinks } = { ...terminalsOf(instance.commodities[index]), ...change };
  const isPlain =
    sources.length === 1 &&
    sinks.length === 1 &&
    sources[0].amount === null &&
    sinks[0].penalty === undefined;
  const plain = { origin: sources[0].node, destination: sinks[0].node, demand: sinks[0].amount };
  const none = {
    origin: undefined,
    destination: undefined,
    demand: undefined,
    single_path: undefined,
  };
  return changeCommodity(
    instance,
    index,
    isPlain ? { ...plain, sources: undefined, sinks: undefined } : { ...none, sources, sinks },
  );
}

/**
 * Every supply or every demand, in the order of the nodes. A lone origin has no supply to set.
 * @param {Instance} instance @param {Side} side @returns {Amount[]}
 */
export function amountsOf({ nodes, commodities }, side) {
  const amounts = commodities.flatMap((each, commodity) =>
    side === "sources" && !("sources" in each)
      ? []
      : terminalsOf(each)[side].map(({ node, amount }, place) => ({
          side,
          commodity,
          place,
          node,
          amount,
        })),
  );
  const order = new Map(nodes.map(({ name }, index) => [name, index]));
  return amounts.sort((a, b) => (order.get(a.node) ?? 0) - (order.get(b.node) ?? 0));
}

/** @param {Instance} instance @param {Amount} at @param {number | null} amount */
export function changeAmount(instance, { side, commodity, place }, amount) {
  const ends = terminalsOf(instance.commodities[commodity])[side];
  return changeTerminals(instance, commodity, { [side]: changed(ends, place, { amount }) });
}

/** A node that is no end of the commodity yet, if there is one. @param {Instance} instance @param {number} index */
export function spareNode({ nodes, commodities }, index) {
  const ends = endsOf(commodities[index]);
  return nodes.find(({ name }) => !ends.includes(name))?.name;
}

/** @param {Instance} instance @param {number} index */
export function removeCommodity(instance, index) {
  return keepCommodities(instance, (_, other) => other !== index);
}

/**
 * Sets one commodity's own cost or limit on one arc; `null` takes the exception away.
 * @param {Instance} instance @param {number} index of the arc @param {number} commodity its index
 * @param {{ unit_cost?: number | null, limit?: number | null }} change
 */
export function changeException(instance, index, commodity, change) {
  const arc = instance.arcs[index];
  const all = arc.by_commodity ?? [];
  const old = all.find((each) => each.commodity === commodity + 1);
  const { unit_cost, limit } = { ...old, ...change };
  const said = { ...(unit_cost != null && { unit_cost }), ...(limit != null && { limit }) };
  const exceptions = all.filter((each) => each !== old);
  if (Object.keys(said).length > 0) exceptions.push({ commodity: commodity + 1, ...said });
  exceptions.sort((a, b) => a.commodity - b.commodity);
  return { ...instance, arcs: instance.arcs.with(index, withExceptions(arc, exceptions)) };
}

/** @param {InstanceArc} arc @param {Exception[]} exceptions @returns {InstanceArc} */
function withExceptions({ by_commodity: _, ...arc }, exceptions) {
  return exceptions.length > 0 ? { ...arc, by_commodity: exceptions } : arc;
}

/**
 * Arcs name commodities by number, so those that stay are renumbered there.
 * @param {Instance} instance @param {(each: Commodity, index: number) => boolean} stays
 * @returns {Instance}
 */
function keepCommodities(instance, stays) {
  let count = 0;
  const numbers = instance.commodities.map((each, index) => (stays(each, index) ? ++count : 0));
  /** @param {InstanceArc} arc */
  const renumbered = ({ by_commodity = [] }) =>
    by_commodity
      .map((each) => ({ ...each, commodity: numbers[each.commodity - 1] }))
      .filter((each) => each.commodity > 0);
  return {
    ...instance,
    arcs: instance.arcs
      .map((arc) => withExceptions(arc, renumbered(arc)))
      .map((arc) => withNodeCosts(arc, (parts) => parts.filter((_, index) => numbers[index] > 0))),
    commodities: instance.commodities.filter((_, index) => numbers[index] > 0),
  };
}
