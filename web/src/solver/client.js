// The solver's API as the page sees it. Every call runs in a worker, and none touches the state.
/** @import { BoundOptions, Solver, SolveOptions } from "capscale" */
/** @import { Built, Instance, Result, Routing } from "../model/types" */

import { designIn, everything } from "../model/design.js";
import { hasRules } from "../model/network.js";
import { enqueue } from "./queue.js";
import { runTeam } from "./team.js";
import { stopped } from "./turns.js";
import { routeUnderRules } from "./under-rules.js";

/**
 * Rejects with an AbortError if it is stopped before it has anything to give.
 * @param {Instance} instance @param {SolveOptions | BoundOptions} [options]
 */
async function run(instance, options = {}) {
  const { result, error } = await runTeam(instance, options);
  if (error || !result) throw error ?? stopped();
  return result;
}

export const solver = {
  /** @type {Solver["read"]} */
  read: (input) => /** @type {any} */ (enqueue("read", [input])),
  /** @type {Solver["preview"]} */
  preview: (input, options) => enqueue("preview", [input, options]),
  /** @type {Solver["route"]} */
  route: (input, options) => enqueue("route", [input, options]),
  /** @type {Solver["evaluate"]} */
  evaluate: (input, options) => enqueue("evaluate", [input, options]),
  /** @type {Solver["overview"]} */
  overview: (input, design) => enqueue("overview", [input, design]),
  /** @type {Solver["verify"]} */
  verify: (input, result) => enqueue("verify", [input, result]),
  /** @type {Solver["generate"]} */
  generate: (recipe) => enqueue("generate", [recipe]),
  /** @type {Solver["convert"]} */
  convert: (input, options) => enqueue("convert", [input, options]),
  solve: run,
  bound: run,
};

/** The cheapest flows over a design. @param {Instance} instance @param {Built} built @returns {Promise<Routing>} */
export function routeOver(instance, built) {
  if (hasRules(instance)) return routeUnderRules(solver, instance, built);
  const { open_arcs: openArcs, modules, open_nodes: openNodes } = built;
  return solver.route(instance, { openArcs, modules, openNodes });
}

/**
 * Whether any design exists. With neither a cost nor a reason, the time ran out.
 * @param {Instance} instance @param {number} timeLimit for the search that rules need
 * @returns {Promise<Pick<Routing, "cost" | "infeasibility">>}
 */
export async function anyDesign(instance, timeLimit) {
  if (!hasRules(instance)) return routeOver(instance, everything(instance));
  const found = new AbortController();
  const options = { method: "auto", timeLimit, signal: found.signal };
  const { result, error } = await runTeam(instance, options, undefined, () => found.abort());
  if (error || !result) throw error;
  return { cost: result.upper_bound, infeasibility: result.infeasibility };
}

/** The one part of an overview that the starter has too. @param {Instance} instance @param {Result} result */
export const costsOf = (instance, result) => enqueue("costs", [instance, designIn(result)]);

/** @param {Instance} instance @param {Result} result @returns {ReturnType<Solver["plan"]>} */
export const planOf = (instance, result) =>
  enqueue("plan", [instance, { ...designIn(result), upper_bound: result.upper_bound }]);
