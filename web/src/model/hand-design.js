// The changes that can be made to a design by hand. Arcs, modules and nodes are given by index.
/** @import { Design } from "capscale" */
/** @import { Bought, Built, Instance } from "./types" */
import { capacityOf, modulesByArc, modulesFor, peaksOf, toggled } from "./design.js";
import { existingOf, isSite, sinksOf } from "./network.js";

/** Required and forbidden arcs stay as they are. @param {Instance} instance @param {Built} built @param {number} arc */
export function toggleArc({ arcs }, built, arc) {
  if ((arcs[arc].status ?? "candidate") !== "candidate") return built;
  const modules = built.modules.filter((bought) => bought.arc !== arc + 1);
  return { ...built, open_arcs: toggled(built.open_arcs, arc + 1), modules };
}

/** @param {Instance} instance @param {Built} built @param {number} node */
export const toggleSite = ({ nodes }, built, node) =>
  isSite(nodes[node]) ? { ...built, open_nodes: toggled(built.open_nodes, node + 1) } : built;

/**
 * Opens the arc if need be. Past its limit, the other sizes give way.
 * @param {Instance} instance @param {Built} built @param {number} arc @param {number} kind @param {number} wanted
 * @returns {Built}
 */
export function buy({ arcs }, built, arc, kind, wanted) {
  if (arcs[arc].status === "forbidden") return built;
  let room = arcs[arc].max_modules ?? Infinity;
  const others = built.modules.filter((each) => each.arc !== arc + 1 || each.module !== kind + 1);
  const modules = [{ arc: arc + 1, module: kind + 1, count: wanted }, ...others]
    .map((each) => {
      if (each.arc !== arc + 1) return each;
      const count = Math.min(each.count, room);
      room -= count;
      return { ...each, count };
    })
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.arc - b.arc || a.module - b.module);
  const opens = wanted > 0 && !built.open_arcs.includes(arc + 1);
  const open_arcs = opens ? toggled(built.open_arcs, arc + 1) : built.open_arcs;
  return { ...built, open_arcs, modules };
}

/** The same flows fit, without what they do not need. @param {Instance} instance @param {Design} routed @returns {Built} */
export function trimmed(instance, routed) {
  const { nodes, arcs, commodities } = instance;
  const peaks = peaksOf(instance, routed.flows);
  const open_arcs = routed.open_arcs.filter(
    (arc) => arcs[arc - 1].status === "required" || peaks[arc - 1] > existingOf(arcs[arc - 1]),
  );
  const bought = modulesByArc(routed.modules);
  const modules = open_arcs.flatMap((number) => {
    const [arc, peak] = [arcs[number - 1], peaks[number - 1]];
    /** @param {Bought[]} list */
    const costOf = (list) =>
      list.reduce((sum, each) => sum + each.count * (arc.modules?.[each.module - 1].cost ?? 0), 0);
    const [now, fewer] = [bought.get(number - 1) ?? [], modulesFor(instance, number - 1, peak)];
    const fits = capacityOf(arc, true, fewer) >= peak * (1 - 1e-9);
    return fits && costOf(fewer) < costOf(now) ? fewer : now;
  });
  // A node that is its own source serves itself with no flow on any arc.
  const busy = new Set([
    ...routed.flows.flatMap(({ arc }) => [arcs[arc - 1].from, arcs[arc - 1].to]),
    ...commodities.flatMap((commodity) => sinksOf(commodity).map(({ node }) => node)),
  ]);
  const open_nodes = (routed.open_nodes ?? []).filter((node) => busy.has(nodes[node - 1].name));
  return { open_arcs, modules, open_nodes };
}

/** What a design kept from before an edit still means. @param {Instance} instance @param {Built} built @returns {Built} */
export function conformed({ nodes, arcs }, built) {
  const open = new Set(built.open_arcs);
  const open_arcs = arcs.flatMap(({ status }, arc) =>
    status === "required" || (status !== "forbidden" && open.has(arc + 1)) ? [arc + 1] : [],
  );
  const modules = [...modulesByArc(built.modules)].flatMap(([arc, bought]) => {
    const known = bought.filter(({ module }) => arcs[arc]?.modules?.[module - 1]);
    const count = known.reduce((sum, each) => sum + each.count, 0);
    return open_arcs.includes(arc + 1) && count <= (arcs[arc].max_modules ?? count) ? known : [];
  });
  const open_nodes = built.open_nodes.filter((node) => nodes[node - 1] && isSite(nodes[node - 1]));
  return { open_arcs, modules, open_nodes };
}
