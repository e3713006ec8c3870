// Designs as lists of what is built, and what a choice by hand would give before the core sees it.
// The loads and costs of a routed design come from the core: see overview.js.
/** @import { Design } from "capscale" */
/** @import { Bought, Built, Buyer, Instance, Purchase } from "./types" */
import { asBuyer, existingOf, isSite, totalDemand } from "./network.js";

/** LP values this close to 0 are noise. */
export const NOISE = 1e-6;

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

/** @param {Pick<Buyer, "modules">} item @param {Purchase} bought */
export const priceOf = ({ modules }, { module, count }) =>
  count * (modules?.[module - 1].cost ?? 0);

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
