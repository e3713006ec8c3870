// The limits and failures of an instance, and what they mean for a design.
/** @import { Design, InstanceFailure, InstanceLimit } from "capscale" */
/** @import { Built, Instance } from "./types" */
import { NOISE, numbersOf, priceOf } from "./design.js";

/** The verifier's allowance for a sum of costs that has been rounded. */
const BUDGET_ROUNDING = 1e-12;

/** @param {Instance} instance @returns {InstanceFailure[]} */
export const failuresOf = ({ arcs, failures = [] }) =>
  failures === "each-arc" ? arcs.map((_, arc) => ({ arcs: [arc + 1] })) : failures;

/** @param {InstanceLimit} limit */
export const coversAll = ({ arcs, nodes }) => !arcs && !nodes;

/** The numbers, from 1, of what a rule lists. @param {Instance} instance @param {InstanceFailure} rule */
export function membersOf({ nodes }, { arcs = [], nodes: names = [] }) {
  const listed = new Set(names);
  return { arcs: [...new Set(arcs)], nodes: numbersOf(nodes, ({ name }) => listed.has(name)) };
}

/**
 * How many of a limit's arcs and sites a design opens, and what it spends on them.
 * @param {Instance} instance @param {InstanceLimit} limit @param {Omit<Design, "flows">} design
 */
export function usageOf(instance, limit, design) {
  const members = membersOf(instance, limit);
  const [arcs, nodes] = [members.arcs, members.nodes].map((list) => {
    const listed = new Set(list);
    return (/** @type {number} */ number) => coversAll(limit) || listed.has(number);
  });
  const openArcs = design.open_arcs.filter(arcs).map((arc) => instance.arcs[arc - 1]);
  const openSites = (design.open_nodes ?? []).filter(nodes).map((node) => instance.nodes[node - 1]);
  const open = openArcs.length + openSites.length;
  const cost = [
    ...[...openArcs, ...openSites].map(({ fixed_cost }) => fixed_cost ?? 0),
    ...(design.modules ?? []).map((each) =>
      arcs(each.arc) ? priceOf(instance.arcs[each.arc - 1], each) : 0,
    ),
    ...(design.site_modules ?? []).map((each) =>
      nodes(each.node) ? priceOf(instance.nodes[each.node - 1], each) : 0,
    ),
  ].reduce((sum, paid) => sum + paid, 0);
  const isMet =
    open >= (limit.min_open ?? 0) &&
    open <= (limit.max_open ?? Infinity) &&
    cost <= (limit.max_cost ?? Infinity) * (1 + BUDGET_ROUNDING);
  return { open, cost, isMet };
}

/**
 * The design with the flows and shortfalls that it has in one failure.
 * @param {Design} design @param {number} failure its index @returns {Design}
 */
export function inFailure(design, failure) {
  const reroute = design.reroutes?.find((each) => each.failure === failure + 1);
  const moved = new Set(reroute?.commodities);
  /** @param {{commodity: number}} part */
  const stays = ({ commodity }) => !moved.has(commodity);
  return {
    ...design,
    flows: [...design.flows.filter(stays), ...(reroute?.flows ?? [])],
    unserved: [...(design.unserved ?? []).filter(stays), ...(reroute?.unserved ?? [])],
  };
}

/**
 * How many commodities have other flows in one failure. A rerouting may list some that keep theirs.
 * @param {Design} design @param {number} failure its index
 */
export function countRerouted(design, failure) {
  /** @param {Design} state */
  const flowsOf = ({ flows }) =>
    new Map(flows.map((flow) => [`${flow.commodity} ${flow.arc} ${Boolean(flow.backward)}`, flow]));
  const [before, after] = [design, inFailure(design, failure)].map(flowsOf);
  const changes = [...before, ...after].filter(([key, { amount }]) => {
    const change = (before.get(key)?.amount ?? 0) - (after.get(key)?.amount ?? 0);
    return Math.abs(change) > NOISE * amount;
  });
  return new Set(changes.map(([, { commodity }]) => commodity)).size;
}
