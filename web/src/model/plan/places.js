// What each node is to a planner, and where it stands. The same for every design of one instance.
/** @import { Instance, Point } from "../types" */
import { givenPositions } from "../geography.js";
import { positionsOf } from "../layout.js";
import { isSite, sinksOf, sourcesOf } from "../network.js";

/** @typedef {"site" | "plant" | "customer" | "junction"} Role */

/** Up to this many nodes, a supply chain without positions is laid out as in the other views. */
const MOST_LAID_OUT_FREELY = 40;
/** So many customers stand side by side on one ring. */
const CUSTOMERS_PER_RING = 90;

/**
 * Plants in the middle, sites around them, and each customer outside the node with its cheapest lane.
 * @param {Instance} instance @param {Role[]} roles @param {Map<string, number>} indexOf @returns {Point[]}
 */
function inRings({ arcs }, roles, indexOf) {
  const cheapest = roles.map(() => ({ from: 0, cost: Infinity }));
  for (const { from, to, unit_cost: cost } of arcs) {
    const node = indexOf.get(to) ?? 0;
    if (cost < cheapest[node].cost) cheapest[node] = { from: indexOf.get(from) ?? 0, cost };
  }
  /** @param {Role[]} wanted */
  const having = (...wanted) => [...roles.keys()].filter((node) => wanted.includes(roles[node]));
  const customers = having("customer").sort((a, b) => cheapest[a].from - cheapest[b].from);
  const rings = Math.ceil(customers.length / CUSTOMERS_PER_RING);
  const positions = roles.map(() => ({ x: 0, y: 0 }));
  /** @param {number[]} nodes @param {(place: number) => number} radius */
  const arrange = (nodes, radius) => {
    for (const [place, node] of nodes.entries()) {
      const angle = (2 * Math.PI * (place + 0.5)) / nodes.length;
      positions[node] = { x: radius(place) * Math.sin(angle), y: radius(place) * Math.cos(angle) };
    }
  };
  const between = having("site", "junction");
  arrange(having("plant"), () => (between.length > 0 ? 18 : 50));
  arrange(between, () => 55);
  arrange(customers, (place) => 100 - (25 * (place % rings)) / Math.max(rings, 4));
  return positions;
}

/** @param {Instance} instance */
function findPlaces(instance) {
  const { nodes, commodities } = instance;
  const indexOf = new Map(nodes.map(({ name }, node) => [name, node]));
  const supplying = new Set(commodities.flatMap(sourcesOf).map(({ node }) => node));
  const demands = nodes.map(() => 0);
  for (const { node, amount } of commodities.flatMap(sinksOf)) {
    demands[indexOf.get(node) ?? 0] += amount;
  }
  // In a backbone, the same cities send and receive, and nobody is anybody's customer.
  const isChain =
    nodes.some(isSite) ||
    (commodities.some((commodity) => "sources" in commodity) &&
      nodes.every(({ name }, node) => !supplying.has(name) || demands[node] === 0));
  /** @type {Role[]} */
  const roles = nodes.map((node, index) => {
    if (isSite(node)) return "site";
    if (!isChain) return "junction";
    if (demands[index] > 0) return "customer";
    return supplying.has(node.name) ? "plant" : "junction";
  });
  const hasPositions = givenPositions(instance).length > 0;
  const positions =
    !hasPositions && isChain && nodes.length > MOST_LAID_OUT_FREELY
      ? inRings(instance, roles, indexOf)
      : positionsOf(instance);
  /** The nodes alone, for a viewport that need not know of 100,000 lanes. @type {Instance} */
  const ground = {
    ...instance,
    coordinates: hasPositions ? instance.coordinates : undefined,
    nodes: nodes.map((node, index) => ({ ...node, ...positions[index] })),
    arcs: [],
  };
  return { indexOf, demands, isChain, roles, positions, hasPositions, ground };
}

/** @type {WeakMap<Instance, ReturnType<typeof findPlaces>>} */
const known = new WeakMap();

/** Its lists count nodes from 0. @param {Instance} instance */
export function placesOf(instance) {
  const places = known.get(instance) ?? findPlaces(instance);
  known.set(instance, places);
  return places;
}
