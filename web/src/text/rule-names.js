// The rules of an instance, in the user's language.
/** @import { Design, InstanceFailure } from "capscale" */
/** @import { Instance } from "../model/types" */
import { coversAll, failuresOf, membersOf, usageOf } from "../model/design-rules.js";
import { t } from "./messages.js";
import { arcName, listOf } from "./names.js";

/** What a limit or a failure lists. @param {Instance} instance @param {InstanceFailure} rule */
export function memberNames(instance, rule) {
  const { arcs, nodes } = membersOf(instance, rule);
  const names = [
    ...nodes.map((node) => instance.nodes[node - 1].name),
    ...arcs.map((arc) => arcName(instance, arc - 1)),
  ];
  return listOf(names) || t("rules.nothing");
}

/** @param {Instance} instance @param {InstanceFailure} failure */
export const failureName = (instance, failure) => failure.name || memberNames(instance, failure);

/** @param {Instance} instance @param {number} index */
export function limitName(instance, index) {
  const limit = instance.limits?.[index] ?? {};
  return limit.name || (coversAll(limit) ? t("rules.everything") : memberNames(instance, limit));
}

/** @param {number} least @param {number | null | undefined} most */
function countAsked(least, most) {
  if (most == null) return least > 0 && t("rules.at-least", { least });
  if (least === most) return t("rules.exactly", { most });
  return least > 0 ? t("rules.between", { least, most }) : t("rules.at-most", { most });
}

/** What a limit asks, and what a design does.
 * @param {Instance} instance @param {number} index @param {Omit<Design, "flows"> | null} design */
export function limitSentence(instance, index, design) {
  const limit = instance.limits?.[index] ?? {};
  const usage = design && usageOf(instance, limit, design);
  /** @param {string | false} rule @param {number} [found] */
  const clause = (rule, found) =>
    rule && (found === undefined ? rule : t("rules.found", { rule, found }));
  const clauses = [
    clause(countAsked(limit.min_open ?? 0, limit.max_open), usage?.open),
    clause(limit.max_cost != null && t("rules.budget", { most: limit.max_cost }), usage?.cost),
  ];
  const asked = clauses.filter(Boolean).join(t("list.apart")) || t("rules.no-bound");
  return t("rules.limit", { name: limitName(instance, index), asked });
}

/** A sentence for each kind of rule on the flows that the instance has. @param {Instance} instance */
export function flowRuleSentences(instance) {
  const sourced = instance.nodes.filter((node) => node.single_source).map(({ name }) => name);
  const paths = instance.commodities.filter((each) => "origin" in each && each.single_path).length;
  const failures = failuresOf(instance).map((failure) => failureName(instance, failure));
  return [
    sourced.length > 0 && t("rules.single-sources", { nodes: listOf(sourced) }),
    paths > 0 && t("rules.single-paths", { count: paths }),
    instance.failures === "each-arc"
      ? t("rules.each-arc")
      : failures.length > 0 && t("rules.failures", { failures: listOf(failures) }),
  ].filter((sentence) => sentence !== false);
}
