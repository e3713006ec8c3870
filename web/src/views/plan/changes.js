// Which changes suit a network, and how one variant is made from another.
/** @import { StudyVariant } from "capscale" */
/** @import { Instance } from "../../model/types" */
import {
  featuresOf,
  isModular,
  isSite,
  isTwoWay,
  sinksOf,
  sourcesOf,
} from "../../model/network.js";

/** A node or an arc, by its number. @typedef {{node?: number, arc?: number}} Part */
/** @typedef {"open" | "close" | "free"} Decision */
/** @typedef {Pick<StudyVariant, "open" | "close">} Decisions */

/** @param {Instance} instance */
export function traitsOf(instance) {
  const { nodes, arcs, commodities } = instance;
  const sites = nodes.filter(isSite);
  const hasToday = nodes.some((node) => node.open_today);
  return {
    sites,
    isChain: sites.length > 0 || featuresOf(instance).sources,
    knowsToday: hasToday || (sites.length === 0 && featuresOf(instance).existing),
    hasDistances: instance.coordinates === "geographic" || arcs.some((arc) => arc.distance != null),
    hasPairs: commodities.every((each) => sourcesOf(each).length + sinksOf(each).length === 2),
    paysToBuild: [...nodes, ...arcs].some((each) => each.fixed_cost || isModular(each)),
  };
}

/** The name by which a change finds it. @param {Instance} instance @param {Part} part */
export function nameOfPart({ nodes, arcs }, { node, arc = 0 }) {
  if (node) {
    const { name } = nodes[node - 1];
    return arcs.some(({ id }) => id === name) ? `node:${name}` : name;
  }
  const { from, to } = arcs[arc - 1];
  const alike = arcs.filter(
    (each) =>
      (each.from === from && each.to === to) ||
      (isTwoWay(each) && each.from === to && each.to === from),
  );
  return alike.length > 1 ? `arc#${arc}` : `${from} ${isTwoWay(alike[0]) ? "↔" : "→"} ${to}`;
}

/** @param {Decisions} variant @param {string} name @returns {Decision} */
export function decisionOn({ open, close }, name) {
  if (open?.includes(name)) return "open";
  return close?.includes(name) ? "close" : "free";
}

/** @template {Decisions} T @param {T} variant @param {string} name @param {Decision} decision @returns {T} */
export function decided(variant, name, decision) {
  /** @param {"open" | "close"} key */
  const list = (key) => [
    ...(variant[key] ?? []).filter((other) => other !== name),
    ...(key === decision ? [name] : []),
  ];
  return { ...variant, open: list("open"), close: list("close") };
}

/** @param {string} loss an item of `survive` */
export const isNamedLoss = (loss) => loss !== "each-arc" && loss !== "each-site";

/** @param {StudyVariant} variant */
export const hasFixedDesign = ({ today, design, design_from }) =>
  Boolean(today || design || design_from);

/** Without what is empty or switched off, as a study file has it.
 * @template {object} T @param {T} variant @returns {T} */
export const tidied = (variant) =>
  /** @type {T} */ (
    Object.fromEntries(
      Object.entries(variant).filter(
        ([, value]) => value !== undefined && value !== false && value.length !== 0,
      ),
    )
  );

/** What a variant that starts from this one inherits. @param {StudyVariant} variant */
export const changesOf = ({ name, point, sweep, failures, ...changes }) => tidied(changes);

/** The same, with the design left to the solver. @param {StudyVariant} variant */
export function freeChangesOf(variant) {
  const { today, design, design_from, ...changes } = changesOf(variant);
  return changes;
}
