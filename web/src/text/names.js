// What things are called on the page, in the user's language.
/** @import { Instance, Source } from "../model/types" */
/** @import { InstanceArc, InstanceNode } from "capscale" */
/** @import { Run } from "../model/run" */
import {
  demandOf,
  existingOf,
  isModular,
  isSite,
  isTwoWay,
  sinksOf,
  sourcesOf,
} from "../model/network.js";
import { hasMessage, t } from "./messages.js";

/** More names than this are counted instead. */
const MOST_NAMED = 3;
const MOST_ENDS_NAMED = 2;

/** A method or phase that is new in the solver works before it has a message.
 * @param {string} key @param {string} fallback */
export const messageOr = (key, fallback) => (hasMessage(key) ? t(key) : fallback);

/** @param {Instance} instance @param {number} arc */
export const arcName = ({ arcs }, arc) =>
  `${arcs[arc].from} ${isTwoWay(arcs[arc]) ? "↔" : "→"} ${arcs[arc].to}`;

/** @param {{node: string}[]} ends */
export const endNames = (ends) =>
  listOf(
    ends.map(({ node }) => node),
    MOST_ENDS_NAMED,
  );

/** @param {Instance} instance @param {number} k */
export function commodityName({ commodities }, k) {
  const commodity = commodities[k];
  if ("sources" in commodity && commodity.id) return commodity.id;
  return `${endNames(sourcesOf(commodity))} → ${endNames(sinksOf(commodity))}`;
}

/** With its demand. @param {Instance} instance @param {number} k */
export const demandName = (instance, k) =>
  t("network.demand", {
    name: commodityName(instance, k),
    demand: demandOf(instance.commodities[k]),
  });

/** One line that has them all. @param {Instance} instance */
export function allDemands(instance) {
  const names = instance.commodities.map((_, k) => demandName(instance, k));
  return t("network.demands", { demands: listOf(names, names.length) });
}

/** @param {InstanceNode} node */
export function nodeFacts(node) {
  const { name, fixed_cost: cost = 0, capacity } = node;
  return [
    name,
    isSite(node) && t("facts.site", { cost }),
    capacity != null &&
      t(isModular(node) ? "facts.own-throughput" : "facts.throughput", { capacity }),
    ...purchaseFacts(node),
    node.single_source && t("facts.single-source"),
  ]
    .filter(Boolean)
    .join("\n");
}

/** @param {NonNullable<InstanceArc["modules"]>[number]} module */
export const moduleName = ({ capacity, cost }) =>
  t("facts.module", { capacity: capacity ?? Infinity, cost });

/** @param {InstanceArc | InstanceNode} item */
function purchaseFacts(item) {
  const { status = "candidate", modules = [], max_modules: count } = item;
  return [
    status !== "candidate" && t(`facts.${status}`),
    isModular(item) &&
      t("facts.modules", { modules: modules.map(moduleName).join(t("list.apart")) }),
    isModular(item) && count != null && t("facts.max-modules", { count }),
  ];
}

/** What the wider problem adds to an arc, a sentence each. @param {InstanceArc} arc */
export const arcFacts = (arc) =>
  [
    isTwoWay(arc) && t(`facts.${arc.direction}`),
    existingOf(arc) > 0 && t("facts.existing", { capacity: existingOf(arc) }),
    ...purchaseFacts(arc),
  ].filter((fact) => fact !== false);

/** @param {string} method */
export const methodName = (method) => messageOr(`method.${method}`, method);

/** @param {string} phase */
export const phaseName = (phase) => messageOr(`phase.${phase}`, phase);

/** @param {Source} source */
export function sourceName(source) {
  if (source.kind === "example") return messageOr(`example.${source.id}`, source.id);
  if (source.kind === "file") return source.name;
  return t(`source.${source.kind}`);
}

let abridging = true;

/** What `words` says when no list in it is cut short. @param {() => string} words */
export function unabridged(words) {
  const before = abridging;
  abridging = false;
  try {
    return words();
  } finally {
    abridging = before;
  }
}

/** Show it through `Abridged`, which offers the rest. @param {string[]} names @param {number} [most] */
export function listOf(names, most = MOST_NAMED) {
  if (!abridging) return names.join(t("list.separator"));
  const named = names.slice(0, most).join(t("list.separator"));
  const count = names.length - most;
  return count > 0 ? t("list.more", { named, count }) : named;
}

/** How a run ended, in a word or two. @param {Run} run */
export function verdictOf({ result, reported, running }) {
  if (running) return t("status.running");
  if (!result) return t("status.stopped");
  if (reported) return t("status.reported");
  if (result.relaxation && result.lower_bound !== null) return t("status.bound");
  return t(`status.${result.status}`);
}

/** @param {Instance} instance @param {number[]} arcs */
export const arcList = (instance, arcs) => listOf(arcs.map((arc) => arcName(instance, arc - 1)));

/** @param {Instance} instance @param {number[]} nodes */
export const nodeList = (instance, nodes, most = MOST_NAMED) =>
  listOf(
    nodes.map((node) => instance.nodes[node - 1].name),
    most,
  );
