// Changes to limits and failures, and what keeps them true when arcs and nodes change.
/** @import { InstanceFailure, InstanceLimit } from "capscale" */
/** @import { Instance } from "../../model/types" */
import { failuresOf } from "../../model/design-rules.js";
import { isSite } from "../../model/network.js";

/** @typedef {{eachArc: boolean, eachSite: boolean, others: InstanceFailure[]}} FailureParts */

/** @param {Instance} instance */
export const siteNames = ({ nodes }) => nodes.filter(isSite).map(({ name }) => name);

/** @param {Instance} instance @param {InstanceLimit[]} limits @returns {Instance} */
export const withLimits = ({ limits: _, ...instance }, limits) =>
  limits.length > 0 ? { ...instance, limits } : instance;

/** The one arc or node of a failure that has no name. @param {InstanceFailure} failure
 * @returns {number | string | undefined} */
function soleMember({ name, arcs = [], nodes = [] }) {
  return !name && arcs.length + nodes.length === 1 ? (arcs[0] ?? nodes[0]) : undefined;
}

/** A list with a failure for each arc, or for each site, says so. @param {Instance} instance @returns {FailureParts} */
export function failureParts(instance) {
  const failures = failuresOf(instance);
  const alone = new Set(failures.map(soleMember));
  /** @param {(number | string)[]} members */
  const ifAll = (members) => (members.every((member) => alone.has(member)) ? members : []);
  const [arcs, sites] = [instance.arcs.map((_, arc) => arc + 1), siteNames(instance)].map(ifAll);
  const implied = new Set([...arcs, ...sites]);
  return {
    eachArc: instance.failures === "each-arc" || arcs.length > 0,
    eachSite: sites.length > 0,
    others: failures.filter((failure) => !implied.has(soleMember(failure) ?? 0)),
  };
}

/** @param {Instance} instance @param {FailureParts} parts @returns {Instance} */
export function withFailures({ failures: _, ...instance }, { eachArc, eachSite, others }) {
  const rest = [
    ...(eachSite ? siteNames(instance) : []).map((name) => ({ nodes: [name] })),
    ...others,
  ];
  if (rest.length === 0) return eachArc ? { ...instance, failures: "each-arc" } : instance;
  const ofArcs = eachArc ? failuresOf({ ...instance, failures: "each-arc" }) : [];
  return { ...instance, failures: [...ofArcs, ...rest] };
}

/**
 * Carries the rules of `before` over to `after`. A limit keeps a list that has become empty, as
 * without one it would cover everything. A failure goes with the last of its members.
 * @param {Instance} before @param {Instance} after
 * @param {{arc?: (number: number) => number | null, node?: (name: string) => string | null}} [moves]
 *   what each arc and node has become, or null if it is gone
 */
export function withRulesKept(before, after, moves = {}) {
  const { arc = (number) => number, node = (name) => name } = moves;
  /** @template {InstanceFailure} Rule @param {Rule} rule @returns {Rule} */
  const moved = (rule) => ({
    ...rule,
    ...(rule.arcs && { arcs: rule.arcs.flatMap((number) => arc(number) ?? []) }),
    ...(rule.nodes && { nodes: rule.nodes.flatMap((name) => node(name) ?? []) }),
  });
  /** @param {InstanceFailure} failure */
  const isEmpty = ({ arcs = [], nodes = [] }) => arcs.length + nodes.length === 0;
  const limited = withLimits(after, (before.limits ?? []).map(moved));
  if (!Array.isArray(before.failures)) return limited;
  const parts = failureParts(before);
  const others = parts.others.filter((each) => isEmpty(each) || !isEmpty(moved(each))).map(moved);
  return withFailures(limited, { ...parts, others });
}
