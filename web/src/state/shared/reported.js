// Somebody else's result, made fit to show: its design is verified here, and nothing else is believed.
/** @import { Reading } from "capscale" */
/** @import { Built, Instance, Result } from "../../model/types" */
/** @import { StoredResult } from "../../storage/result.js" */

import { designIn } from "../../model/design.js";
import { gapBetween } from "../../model/gap.js";
import { anyDesign, routeOver, solver } from "../../solver/client.js";
import { ROUTING_SECONDS } from "../../solver/under-rules.js";
import { Refusal } from "../../storage/refusal.js";

/** The verifier's, for costs that two solvers have added up. */
const TOLERANCE = 1e-6;

/** @param {number | null} a @param {number | null} b */
export const exceeds = (a, b) => a !== null && b !== null && a - b > TOLERANCE * Math.abs(b);

/**
 * Never "optimal", which would take the lower bound on trust.
 * @param {Reading} reading
 * @param {StoredResult} stored
 * @returns {Promise<Result>}
 */
export async function reportedResult({ instance, hash }, stored) {
  const { upper_bound: cost, lower_bound } = stored;
  if (cost !== null) {
    const { faults } = await solver.verify(instance, { ...designIn(stored), upper_bound: cost });
    if (faults.length > 0) throw new Refusal("unverified", faults[0]);
  }
  checkBounds(stored);
  const infeasibility = stored.status === "infeasible" ? await whyInfeasible(instance) : null;
  const withoutDesign = infeasibility ? "infeasible" : "unknown";
  return {
    ...stored,
    ...(cost === null && { open_arcs: [], flows: [] }),
    ...(cost === null && stored.version > 1 && { modules: [], open_nodes: [], unserved: [] }),
    ...(cost === null && stored.version > 2 && { site_modules: [], reroutes: [] }),
    instance_hash: hash,
    status: cost === null ? withoutDesign : "feasible",
    gap: gapBetween(lower_bound, cost),
    infeasibility,
  };
}

/**
 * Routes the design behind an earlier upper bound. Gives null if the time ran out first.
 * @param {Instance} instance @param {Built} built @param {number} upper_bound
 */
export async function reportedDesign(instance, built, upper_bound) {
  const routing = await routeOver(instance, built);
  if (routing.cost === null || exceeds(routing.cost, upper_bound)) {
    if (routing.cost === null ? !routing.infeasibility : routing.unproven) return null;
    throw new Refusal("unverified", `upper_bound ${upper_bound}`);
  }
  return { ...designIn(routing), upper_bound, cost: routing.cost };
}

/**
 * The one verified design vouches for every upper bound above its cost, and refutes any lower
 * bound there.
 * @param {StoredResult} stored
 */
function checkBounds(stored) {
  const cost = stored.upper_bound;
  for (const { lower_bound, upper_bound } of [stored, ...stored.iterations]) {
    if (exceeds(lower_bound, cost)) {
      throw new Refusal("unverified", `lower_bound ${lower_bound} > ${cost}`);
    }
    if (upper_bound !== null && (cost === null || exceeds(cost, upper_bound))) {
      throw new Refusal("unverified", `upper_bound ${upper_bound}`);
    }
  }
}

/** @param {Instance} instance */
async function whyInfeasible(instance) {
  const { cost, infeasibility } = await anyDesign(instance, ROUTING_SECONDS);
  if (cost !== null) throw new Refusal("unverified", "status infeasible");
  return infeasibility;
}
