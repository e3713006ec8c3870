// The flows over one design, where the instance has rules. These may take a search, and not one LP.
/** @import { Solver } from "capscale" */
/** @import { Built, Infeasibility, Instance, Routing } from "../model/types" */
import { designIn } from "../model/design.js";
import { usageOf } from "../model/design-rules.js";

export const ROUTING_SECONDS = 10;

/** @param {Built} built @param {Infeasibility | null} infeasibility @returns {Routing} */
const unrouted = (built, infeasibility) => ({ ...built, flows: [], cost: null, infeasibility });

/**
 * It has a cost only if the verifier accepts the design with its flows. With neither a cost nor a
 * reason, the time ran out.
 * @param {Pick<Solver, "evaluate">} solver @param {Instance} instance @param {Built} built @returns {Promise<Routing>}
 */
export async function routeUnderRules(solver, instance, built) {
  const limit = instance.limits?.findIndex((each) => !usageOf(instance, each, built).isMet) ?? -1;
  if (limit >= 0) {
    const unmarked = { commodities: [], arcs: [], demand: 0, capacity: 0, message: "" };
    return unrouted(built, { ...unmarked, kind: "rule", ofDesign: true, limit });
  }
  const result = await solver.evaluate(instance, { design: built, timeLimit: ROUTING_SECONDS });
  const { upper_bound: cost, infeasibility, status } = result;
  if (cost === null) return unrouted(built, infeasibility && { ...infeasibility, ofDesign: true });
  return { ...designIn(result), cost, infeasibility: null, unproven: status !== "optimal" };
}
