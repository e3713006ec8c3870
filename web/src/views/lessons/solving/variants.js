// The runs of a lesson that are a planner's: variants of a study, and the loss of a site.
/** @import { Instance, Solver, StudyVariant } from "capscale" */
/** @import { Scope } from "./expression.js" */
import { designIn } from "../../../model/design.js";
import { asOptions } from "../../../model/option-names.js";
import { evaluate } from "./expression.js";

/** @typedef {Pick<Solver, "variants" | "solveVariant" | "rerouting">} Planner */

/** In seconds. A lesson's variants should be proven long before, so that everyone sees the same figures. */
const TIME_LIMIT = 60;

/** A sweep gives a list. @param {StudyVariant} asked @param {Instance} instance @param {Planner} solver */
export async function solvedVariant(asked, instance, solver) {
  const variants = await solver.variants({
    format: "capscale-study",
    version: 1,
    variants: [asked],
  });
  const results = [];
  for (const variant of variants) {
    const result = await solver.solveVariant(instance, { variant, timeLimit: TIME_LIMIT });
    if (result.error) throw Object.assign(new Error(result.error.message), result.error);
    const sites = result.overview?.sites.filter(({ open }) => open) ?? [];
    const losses = (result.failure_table?.failures ?? []).flatMap(({ nodes, ...effect }) =>
      nodes ? [{ name: nodes[0], ...effect }] : [],
    );
    results.push({ ...result, cost: result.upper_bound, sites, losses, instance });
  }
  return asked.sweep ? results : results[0];
}

/** @param {{run: string, site: string}} loss @param {Scope} scope @param {Planner} solver */
export async function afterLoss({ run, site }, scope, solver) {
  const intact = evaluate(run, scope);
  const { instance, changes = {} } = intact;
  const failure = { nodes: [evaluate(site, scope)] };
  const options = { ...asOptions(changes), design: designIn(intact), failure, freeArcs: true };
  const overview = await solver.rerouting(instance, options);
  return { instance, overview, failure, before: intact.overview };
}
