// Why the demands do not fit, in the user's language. The figures are the core's.
/** @import { Coded } from "capscale" */
/** @import { Infeasibility, Instance } from "../model/types" */

import { concernedCommodities, sinksOf, sourcesOf } from "../model/network.js";
import { said } from "./core-messages.js";
import { t } from "./messages.js";
import { arcName, commodityName, endNames, listOf, nodeList } from "./names.js";
import { limitName, memberNames } from "./rule-names.js";

/** Whether the core's own sentence makes a remark that no field holds.
 * @param {Coded | undefined} coded @param {string} code @returns {boolean} */
const remarks = (coded, code) =>
  typeof coded === "object" && (coded.code === code || remarks(coded.parameters[0], code));

/** The commodities of a reason, each by the sinks that it concerns.
 * @param {Instance} instance @param {Infeasibility} reason */
export function stuckNames(instance, reason) {
  const names = concernedCommodities(instance, reason).map((commodity) => {
    const ends = `${endNames(sourcesOf(commodity))} → ${endNames(sinksOf(commodity))}`;
    return "sources" in commodity && commodity.id ? `${commodity.id}: ${ends}` : ends;
  });
  return listOf(names);
}

/** @param {Instance} instance @param {Infeasibility} reason */
function cause(instance, reason) {
  const nodes = [...(reason.sites ?? []), ...(reason.sources ?? [])];
  const limits = [
    ...reason.arcs.map((arc) => arcName(instance, arc - 1)),
    ...nodes.map((node) => instance.nodes[node - 1].name),
  ];
  const kind = reason.kind === "cut" && nodes.length > 0 ? "nodes" : reason.kind;
  return t(`infeasible.${kind}`, {
    commodities: stuckNames(instance, reason),
    arcs: listOf(limits),
    demand: reason.demand,
    capacity: reason.capacity,
  });
}

/** @param {Instance} instance @param {Infeasibility} reason */
function whoIsShort(instance, reason) {
  const { kind, commodities, sinks = commodities, short_sinks: short = [] } = reason;
  if (short.length === 0) return "";
  const names = short.map(({ commodity, node, amount }) => {
    const each = instance.commodities[commodity - 1];
    const sink = instance.nodes[node - 1].name;
    if (instance.commodities.length === 1) return t("infeasible.sink", { sink, amount });
    if (!("sources" in each)) return t("infeasible.sink-from", { sink, amount, name: each.origin });
    const name = commodityName(instance, commodity - 1);
    return t("infeasible.sink-of", { sink, amount, name });
  });
  const forced = kind === "no_path" || (sinks.length === 1 && short.length === 1);
  return t(forced ? "infeasible.short" : "infeasible.short-at-best", { sinks: listOf(names) });
}

/** @param {Instance} instance @param {Infeasibility} reason */
function brokenRule(instance, { coded, message, ofDesign, limit, arcs, sites = [] }) {
  if (!ofDesign) {
    const sentence = said(coded ?? message).replace(/[.。]$/, "");
    return t("infeasible.rule", { sentence: sentence.charAt(0).toUpperCase() + sentence.slice(1) });
  }
  if (limit !== undefined) return t("infeasible.limit", { name: limitName(instance, limit) });
  if (!remarks(coded, "design.not_survived")) return t("infeasible.flow-rules");
  const nodes = sites.map((node) => instance.nodes[node - 1].name);
  return t("infeasible.failure", { lost: memberNames(instance, { arcs, nodes }) });
}

/** @param {Instance} instance @param {Infeasibility} reason */
export function explainInfeasibility(instance, reason) {
  if (reason.kind === "rule") return brokenRule(instance, reason);
  const { coded, kind, shortfall = 0, unfed = [] } = reason;
  const oneWay = remarks(coded, "infeasible.one_way");
  return [
    cause(instance, reason),
    oneWay && t("infeasible.one-way"),
    !oneWay && unfed.length > 0 && t("infeasible.unfed", { nodes: nodeList(instance, unfed) }),
    kind === "bottleneck" && shortfall > 0 && t("infeasible.shortfall", { shortfall }),
    remarks(coded, "infeasible.no_cut") && t("infeasible.no-cut"),
    whoIsShort(instance, reason),
  ]
    .filter(Boolean)
    .join(" ");
}
