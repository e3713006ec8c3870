// What things are called on the page, in the user's language.
/** @import { Infeasibility, Instance, Source } from "../model/types" */
/** @import { Run } from "../model/run" */
import { hasMessage, t } from "./messages.js";

/** More names than this are counted instead. */
const MOST_NAMED = 3;

/** A method or phase that is new in the solver works before it has a message.
 * @param {string} key @param {string} fallback */
export const messageOr = (key, fallback) => (hasMessage(key) ? t(key) : fallback);

/** @param {Instance} instance @param {number} arc */
export const arcName = ({ arcs }, arc) => `${arcs[arc].from} → ${arcs[arc].to}`;

/** @param {Instance} instance @param {number} commodity */
export const commodityName = ({ commodities }, commodity) =>
  `${commodities[commodity].origin} → ${commodities[commodity].destination}`;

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

/** @param {string[]} names @param {number} [most] */
export function listOf(names, most = MOST_NAMED) {
  const named = names.slice(0, most).join(t("list.separator"));
  const count = names.length - most;
  return count > 0 ? t("list.more", { named, count }) : named;
}

/** @param {Instance} instance @param {Infeasibility} reason */
export function explainInfeasibility(instance, reason) {
  return t(`infeasible.${reason.kind}`, {
    commodities: listOf(reason.commodities.map((k) => commodityName(instance, k - 1))),
    arcs: listOf(reason.arcs.map((arc) => arcName(instance, arc - 1))),
    demand: reason.demand,
    capacity: reason.capacity,
  });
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
