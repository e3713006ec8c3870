// What the views say about a design. Its cost and feasibility come from the solver.
/** @import { Design, Flow } from "capscale" */
/** @import { Bought, Built, Buyer, Instance, Purchase } from "./types" */
import { asBuyer, existingOf, isSite, penaltyAt, totalDemand } from "./network.js";

/** LP values this close to 0 are noise. */
export const NOISE = 1e-6;

/** @param {Instance} instance @param {Flow[]} flows */
export function loadsOf(instance, flows) {
  const loads = instance.arcs.map(() => 0);
  for (const { arc, amount } of flows) loads[arc - 1] += amount;
  return loads;
}

/**
 * What must fit each arc's capacity: its load, or where each way has its own, the heavier way's.
 * @param {Instance} instance @param {Flow[]} flows
 */
export function peaksOf(instance, flows) {
  const loads = loadsOf(instance, flows);
  const back = loadsOf(
    instance,
    flows.filter(({ backward }) => backward),
  );
  return instance.arcs.map(({ direction }, arc) =>
    direction === "each-way" ? Math.max(back[arc], loads[arc] - back[arc]) : loads[arc],
  );
}

/** The sites, from 0, at either end of a loaded arc. @param {Instance} instance @param {ArrayLike<number>} loads */
export function sitesInUse({ nodes, arcs }, loads) {
  const ends = new Set(arcs.flatMap(({ from, to }, arc) => (loads[arc] > NOISE ? [from, to] : [])));
  return [...nodes.keys()].filter((node) => isSite(nodes[node]) && ends.has(nodes[node].name));
}

/** The design alone, out of a result. @param {Design} design @returns {Design} */
export const designIn = ({
  open_arcs,
  flows,
  modules,
  open_nodes,
  unserved,
  site_modules,
  reroutes,
}) => ({
  open_arcs,
  flows,
  ...(modules && { modules }),
  ...(open_nodes && { open_nodes }),
  ...(unserved && { unserved }),
  ...(site_modules && { site_modules }),
  ...(reroutes && { reroutes }),
});

/** @param {Partial<Built>} design @returns {Built} */
export const builtIn = ({ open_arcs = [], modules = [], open_nodes = [], site_modules = [] }) => ({
  open_arcs,
  modules,
  open_nodes,
  ...(site_modules.length > 0 && { site_modules }),
});

/** @template T @param {T[]} purchases @param {(bought: T) => number} numberOf */
function byIndex(purchases, numberOf) {
  /** @type {Map<number, T[]>} */
  const groups = new Map();
  for (const bought of purchases) {
    const index = numberOf(bought) - 1;
    groups.set(index, [...(groups.get(index) ?? []), bought]);
  }
  return groups;
}

/** The modules of each arc that has any, by its index. @param {Bought[]} [modules] */
export const modulesByArc = (modules = []) => byIndex(modules, ({ arc }) => arc);

/** The same for sites. @param {Design["site_modules"]} [modules] */
export const modulesBySite = (modules = []) => byIndex(modules, ({ node }) => node);

/** Existing, opened and bought. @param {Buyer} arc or a site @param {boolean} open @param {Purchase[]} [bought] */
export function capacityOf(arc, open, bought = []) {
  if (arc.status === "forbidden") return 0;
  if (!open) return existingOf(arc);
  return bought.reduce(
    (sum, { module, count }) => sum + count * (arc.modules?.[module - 1].capacity ?? Infinity),
    existingOf(arc) + (arc.capacity ?? Infinity),
  );
}

/** @template T @param {T[] | undefined} items @param {(item: T) => number} costOf */
const total = (items, costOf) => (items ?? []).reduce((sum, item) => sum + costOf(item), 0);

/** @param {Pick<Buyer, "modules">} item @param {Purchase} bought */
export const priceOf = ({ modules }, { module, count }) =>
  count * (modules?.[module - 1].cost ?? 0);

/** A site's sizes count with the site. @param {Instance} instance @param {Omit<Design, "flows">} design */
export const buildingCosts = ({ nodes, arcs }, design) => ({
  arcs: total(design.open_arcs, (arc) => arcs[arc - 1].fixed_cost),
  modules: total(design.modules, (bought) => priceOf(arcs[bought.arc - 1], bought)),
  sites:
    total(design.open_nodes, (node) => nodes[node - 1].fixed_cost ?? 0) +
    total(design.site_modules, (bought) => priceOf(nodes[bought.node - 1], bought)),
});

/**
 * `building` is all that is paid before anything flows: arcs, modules and sites.
 * @param {Instance} instance @param {Omit<Design, "flows"> & {cost: number | null}} design
 */
export function splitCost(instance, design) {
  const { nodes, commodities } = instance;
  if (design.cost === null) return { building: null, routing: null };
  const parts = {
    ...buildingCosts(instance, design),
    penalties: total(
      design.unserved,
      ({ commodity, node, amount }) =>
        amount * (penaltyAt(commodities[commodity - 1], nodes[node - 1].name) ?? 0),
    ),
  };
  const building = parts.arcs + parts.modules + parts.sites;
  const rest = design.cost - building - parts.penalties;
  // What is left of a subtraction can be rounding alone.
  return { parts, building, routing: rest > 1e-12 * design.cost ? rest : 0 };
}

/** @param {number[]} items @param {number} item */
export function toggled(items, item) {
  return items.includes(item)
    ? items.filter((other) => other !== item)
    : [...items, item].sort((a, b) => a - b);
}

/** Those of `items` that `others` lacks. @param {number[]} items @param {number[]} others */
export function lacking(items, others) {
  const known = new Set(others);
  return items.filter((item) => !known.has(item));
}

/** The numbers, from 1, of the items that pass. @template T @param {T[]} items @param {(item: T, index: number) => boolean} passes */
export const numbersOf = (items, passes) =>
  items.flatMap((item, index) => (passes(item, index) ? [index + 1] : []));

/**
 * Modules of one size that let an open arc or site carry `load`: the cheapest such, or else the roomiest.
 * @param {Buyer} arc @param {number} load @returns {Purchase[]}
 */
function purchasesFor(arc, load) {
  const short = load - capacityOf(arc, true);
  if (!(short > 1e-9 * load)) return [];
  const offers = (arc.modules ?? []).flatMap(({ capacity, cost }, kind) => {
    const size = capacity ?? Infinity;
    const count = Math.min(Math.ceil(short / size - 1e-9) || 1, arc.max_modules ?? Infinity);
    if (size === 0 || count === 0) return [];
    const lack = Math.max(0, short * (1 - 1e-9) - count * size);
    return [{ module: kind + 1, count, lack, cost: count * cost }];
  });
  const [best] = offers.sort((a, b) => a.lack - b.lack || a.cost - b.cost);
  return best ? [{ module: best.module, count: best.count }] : [];
}

/** @param {Instance} instance @param {number} index @param {number} load @returns {Bought[]} */
export const modulesFor = ({ arcs }, index, load) =>
  purchasesFor(arcs[index], load).map((bought) => ({ arc: index + 1, ...bought }));

/** If the demands fit any design, they fit this one, though it may break a limit. @param {Instance} instance @returns {Built} */
export function everything(instance) {
  const open_arcs = numbersOf(instance.arcs, ({ status }) => status !== "forbidden");
  const demand = totalDemand(instance);
  const open_nodes = numbersOf(
    instance.nodes,
    (node) => isSite(node) && node.status !== "forbidden",
  );
  return builtIn({
    open_arcs,
    modules: open_arcs.flatMap((arc) => modulesFor(instance, arc - 1, demand)),
    open_nodes,
    site_modules: open_nodes.flatMap((node) =>
      purchasesFor(asBuyer(instance.nodes[node - 1]), demand).map((bought) => ({
        node,
        ...bought,
      })),
    ),
  });
}

/** @param {Pick<Buyer, "status">} item */
const isRequired = ({ status }) => status === "required";

/** Only what every design has. @param {Instance} instance */
export const nothing = ({ arcs, nodes }) =>
  builtIn({ open_arcs: numbersOf(arcs, isRequired), open_nodes: numbersOf(nodes, isRequired) });
