// The flows over one design, where the instance has rules. These may take a search, and not one LP.
/** @import { Solver } from "capscale" */
/** @import { Built, Infeasibility, Instance, Result, Routing } from "../model/types" */
import { designIn, splitCost } from "../model/design.js";
import { usageOf, withDesignFixed } from "../model/design-rules.js";

export const ROUTING_SECONDS = 10;

/**
 * @typedef {object} Means
 * @property {(instance: Instance, options: any) => Promise<{result: Result | null, error: unknown}>} run
 * @property {Solver["verify"]} verify
 */

/** @param {Built} built @param {Infeasibility | null} infeasibility @returns {Routing} */
const unrouted = (built, infeasibility) => ({ ...built, flows: [], cost: null, infeasibility });

/**
 * It has a cost only if the verifier accepts the design with its flows. With neither a cost nor a
 * reason, the time ran out.
 * @param {Means} solver @param {Instance} instance @param {Built} built @returns {Promise<Routing>}
 */
export async function routeUnderRules(solver, instance, built) {
  const limit = instance.limits?.findIndex((each) => !usageOf(instance, each, built).isMet) ?? -1;
  if (limit >= 0) {
    const unmarked = { commodities: [], arcs: [], demand: 0, capacity: 0, message: "" };
    return unrouted(built, { ...unmarked, kind: "rule", ofDesign: true, limit });
  }
  const options = { method: "auto", timeLimit: ROUTING_SECONDS };
  const { result, error } = await solver.run(withDesignFixed(instance, built), options);
  if (error || !result) throw error;
  const { upper_bound, infeasibility, flows, unserved, reroutes } = result;
  if (upper_bound === null) {
    return unrouted(built, infeasibility && { ...infeasibility, ofDesign: true });
  }
  const design = designIn({ ...built, flows, unserved, reroutes });
  const cost = upper_bound + (splitCost(instance, { ...design, cost: 0 }).building ?? 0);
  const { faults } = await solver.verify(instance, { ...design, upper_bound: cost });
  if (faults.length > 0) throw new Error(faults[0]);
  return { ...design, cost, infeasibility: null, unproven: result.status !== "optimal" };
}
