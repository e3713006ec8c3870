// The changes that can be made to a design by hand. Arcs, modules and nodes are given by index.
/** @import { Bought, Built, Buyer, Instance, Purchase, Routing } from "./types" */
import {
  builtIn,
  capacityOf,
  modulesByArc,
  modulesBySite,
  modulesFor,
  numbersOf,
  priceOf,
  toggled,
} from "./design.js";
import { existingOf, isSite, sinksOf } from "./network.js";
import { usesByArc } from "./overview.js";

/** Required and forbidden arcs stay as they are. @param {Instance} instance @param {Built} built @param {number} arc */
export function toggleArc({ arcs }, built, arc) {
  if ((arcs[arc].status ?? "candidate") !== "candidate") return built;
  const modules = built.modules.filter((bought) => bought.arc !== arc + 1);
  return { ...built, open_arcs: toggled(built.open_arcs, arc + 1), modules };
}

/** So do required and forbidden sites. @param {Instance} instance @param {Built} built @param {number} node */
export function toggleSite({ nodes }, built, node) {
  if (!isSite(nodes[node]) || (nodes[node].status ?? "candidate") !== "candidate") return built;
  const site_modules = built.site_modules?.filter((bought) => bought.node !== node + 1);
  return builtIn({ ...built, open_nodes: toggled(built.open_nodes, node + 1), site_modules });
}

/** Past the limit on their number, the other sizes give way.
 * @param {Pick<Buyer, "max_modules">} item @param {Purchase[]} before @param {number} kind @param {number} wanted */
function purchasesWith({ max_modules }, before, kind, wanted) {
  let room = max_modules ?? Infinity;
  return [
    { module: kind + 1, count: wanted },
    ...before.filter(({ module }) => module !== kind + 1),
  ]
    .map(({ module, count: asked }) => {
      const count = Math.min(asked, room);
      room -= count;
      return { module, count };
    })
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.module - b.module);
}

/** @param {number[]} open @param {number} number @param {number} wanted */
const openedFor = (open, number, wanted) =>
  wanted > 0 && !open.includes(number) ? toggled(open, number) : open;

/**
 * Opens the arc if need be.
 * @param {Instance} instance @param {Built} built @param {number} arc @param {number} kind @param {number} wanted
 * @returns {Built}
 */
export function buy({ arcs }, built, arc, kind, wanted) {
  if (arcs[arc].status === "forbidden") return built;
  const own = purchasesWith(arcs[arc], modulesByArc(built.modules).get(arc) ?? [], kind, wanted);
  const modules = [
    ...built.modules.filter((each) => each.arc !== arc + 1),
    ...own.map((each) => ({ arc: arc + 1, ...each })),
  ].sort((a, b) => a.arc - b.arc);
  return { ...built, open_arcs: openedFor(built.open_arcs, arc + 1, wanted), modules };
}

/** The same for a site. @type {typeof buy} */
export function buyAtSite({ nodes }, built, node, kind, wanted) {
  if (nodes[node].status === "forbidden") return built;
  const { site_modules: before = [] } = built;
  const own = purchasesWith(nodes[node], modulesBySite(before).get(node) ?? [], kind, wanted);
  const site_modules = [
    ...before.filter((each) => each.node !== node + 1),
    ...own.map((each) => ({ node: node + 1, ...each })),
  ].sort((a, b) => a.node - b.node);
  return builtIn({
    ...built,
    open_nodes: openedFor(built.open_nodes, node + 1, wanted),
    site_modules,
  });
}

/** The same flows fit, without what they do not need. @param {Instance} instance @param {Routing} routed @returns {Built} */
export function trimmed(instance, routed) {
  const { nodes, arcs, commodities } = instance;
  const peaks = usesByArc(instance, routed.overview).map(({ peak }) => peak);
  const open_arcs = routed.open_arcs.filter(
    (arc) => arcs[arc - 1].status === "required" || peaks[arc - 1] > existingOf(arcs[arc - 1]),
  );
  const bought = modulesByArc(routed.modules);
  const modules = open_arcs.flatMap((number) => {
    const [arc, peak] = [arcs[number - 1], peaks[number - 1]];
    /** @param {Bought[]} list */
    const costOf = (list) => list.reduce((sum, each) => sum + priceOf(arc, each), 0);
    const [now, fewer] = [bought.get(number - 1) ?? [], modulesFor(instance, number - 1, peak)];
    const fits = capacityOf(arc, true, fewer) >= peak * (1 - 1e-9);
    return fits && costOf(fewer) < costOf(now) ? fewer : now;
  });
  // A node that is its own source serves itself with no flow on any arc.
  const busy = new Set([
    ...routed.flows.flatMap(({ arc }) => [arcs[arc - 1].from, arcs[arc - 1].to]),
    ...commodities.flatMap((commodity) => sinksOf(commodity).map(({ node }) => node)),
  ]);
  const open_nodes = (routed.open_nodes ?? []).filter(
    (node) => nodes[node - 1].status === "required" || busy.has(nodes[node - 1].name),
  );
  const site_modules = routed.site_modules?.filter(({ node }) => open_nodes.includes(node));
  return builtIn({ open_arcs, modules, open_nodes, site_modules });
}

/** @param {Pick<Buyer, "status">[]} items @param {number[]} wanted */
function openAmong(items, wanted) {
  const open = new Set(wanted);
  return numbersOf(
    items,
    ({ status }, index) => status === "required" || (status !== "forbidden" && open.has(index + 1)),
  );
}

/** @template {Purchase} T @param {Pick<Buyer, "modules" | "max_modules">[]} items @param {number[]} open @param {Map<number, T[]>} purchases */
const allowedAmong = (items, open, purchases) =>
  [...purchases].flatMap(([index, bought]) => {
    const known = bought.filter(({ module }) => items[index]?.modules?.[module - 1]);
    const count = known.reduce((sum, each) => sum + each.count, 0);
    return open.includes(index + 1) && count <= (items[index].max_modules ?? count) ? known : [];
  });

/** What a design kept from before an edit still means. @param {Instance} instance @param {Built} built @returns {Built} */
export function conformed({ nodes, arcs }, built) {
  const open_arcs = openAmong(arcs, built.open_arcs);
  const open_nodes = openAmong(nodes, built.open_nodes).filter((node) => isSite(nodes[node - 1]));
  return builtIn({
    open_arcs,
    modules: allowedAmong(arcs, open_arcs, modulesByArc(built.modules)),
    open_nodes,
    site_modules: allowedAmong(nodes, open_nodes, modulesBySite(built.site_modules)),
  });
}
