// What the views say about a routed design. Its cost and feasibility come from the solver.

/** @import { Flow, Instance } from "capscale" */

/** @param {Instance} instance @param {Flow[]} flows */
export function loadsOf(instance, flows) {
  const loads = instance.arcs.map(() => 0);
  for (const { arc, amount } of flows) loads[arc - 1] += amount;
  return loads;
}

/** @param {Instance} instance @param {{ cost: number | null, open_arcs: number[] }} design */
export function splitCost(instance, { cost, open_arcs }) {
  if (cost === null) return { building: null, routing: null };
  const building = open_arcs.reduce((sum, arc) => sum + instance.arcs[arc - 1].fixed_cost, 0);
  return { building, routing: Math.max(0, cost - building) };
}

/** @param {number[]} arcs @param {number} arc */
export function toggled(arcs, arc) {
  return arcs.includes(arc)
    ? arcs.filter((other) => other !== arc)
    : [...arcs, arc].sort((a, b) => a - b);
}

/** The arcs of `arcs` that `others` lacks. @param {number[]} arcs @param {number[]} others */
export function lacking(arcs, others) {
  const known = new Set(others);
  return arcs.filter((arc) => !known.has(arc));
}

/** @param {Instance} instance */
export const everyArc = (instance) => instance.arcs.map((_, index) => index + 1);
