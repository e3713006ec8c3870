/** @import { Design, Overview, Solver } from "capscale" */
/** @import { Instance } from "../model/types" */
import { designIn } from "../model/design.js";

/**
 * Adds the core's figures to a routing or a result, if it has a design.
 * @template {Design & {cost: number | null}} Found
 * @param {Pick<Solver, "overview">} solver @param {Instance} instance @param {Found} found
 * @returns {Promise<Found & {overview?: Overview}>}
 */
export async function withOverview(solver, instance, found) {
  if (found.cost === null) return found;
  return { ...found, overview: await solver.overview(instance, designIn(found)) };
}
