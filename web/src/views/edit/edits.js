// Every change the editor can make, as a function from an instance to a new one.
// Nodes, arcs and commodities are given by their index, from 0.

/** @import { Instance, InstanceArc, InstanceCommodity, InstanceNode } from "capscale" */
/** @typedef {NonNullable<InstanceArc["by_commodity"]>[number]} Exception */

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

/** @template T @param {T[]} items @param {number} index @param {Partial<T>} change */
const changed = (items, index, change) => items.with(index, { ...items[index], ...change });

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
  const nodes = changed(instance.nodes, index, change);
  if (nodes[index].name === old) return { ...instance, nodes };
  /** @param {string} name */
  const renamed = (name) => (name === old ? nodes[index].name : name);
  return {
    ...instance,
    nodes,
    arcs: instance.arcs.map((arc) => ({ ...arc, from: renamed(arc.from), to: renamed(arc.to) })),
    commodities: instance.commodities.map((each) => ({
      ...each,
      origin: renamed(each.origin),
      destination: renamed(each.destination),
    })),
  };
}

/** Its arcs and commodities go with it. @param {Instance} instance @param {number} index */
export function removeNode(instance, index) {
  const { name } = instance.nodes[index];
  const arcs = instance.arcs.filter((arc) => arc.from !== name && arc.to !== name);
  return keepCommodities(
    { ...instance, nodes: instance.nodes.toSpliced(index, 1), arcs },
    (each) => each.origin !== name && each.destination !== name,
  );
}

/**
 * The new arc takes the last one's numbers, which are of the right size for this instance.
 * @param {Instance} instance @param {string} from @param {string} to @returns {Instance}
 */
export function addArc(instance, from, to) {
  const { unit_cost, capacity, fixed_cost } = instance.arcs.at(-1) ?? FIRST_ARC;
  return { ...instance, arcs: [...instance.arcs, { from, to, unit_cost, capacity, fixed_cost }] };
}

/** @param {Instance} instance @param {number} index @param {Partial<InstanceArc>} change */
export function changeArc(instance, index, change) {
  return { ...instance, arcs: changed(instance.arcs, index, change) };
}

/** @param {Instance} instance @param {number} index */
export function removeArc(instance, index) {
  return { ...instance, arcs: instance.arcs.toSpliced(index, 1) };
}

/** @param {Instance} instance @param {string} origin @param {string} destination */
export function addCommodity(instance, origin, destination) {
  const demand = instance.commodities.at(-1)?.demand ?? FIRST_DEMAND;
  return { ...instance, commodities: [...instance.commodities, { origin, destination, demand }] };
}

/** @param {Instance} instance @param {number} index @param {Partial<InstanceCommodity>} change */
export function changeCommodity(instance, index, change) {
  return { ...instance, commodities: changed(instance.commodities, index, change) };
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
 * @param {Instance} instance @param {(each: InstanceCommodity, index: number) => boolean} stays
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
    arcs: instance.arcs.map((arc) => withExceptions(arc, renumbered(arc))),
    commodities: instance.commodities.filter((_, index) => numbers[index] > 0),
  };
}
