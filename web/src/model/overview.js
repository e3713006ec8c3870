// The core's figures of a design, as lists by arc.
/** @import { Overview } from "capscale" */
/** @import { Instance } from "./types" */

/** @typedef {{load: number, back: number, peak: number, capacity?: number}} ArcUse */

/**
 * `peak` is what must fit the capacity: the load, or where each way has its own, the heavier way's.
 * An arc that the design leaves alone has no `capacity` here.
 * @param {Instance} instance @param {Overview | null} [overview] @returns {ArcUse[]}
 */
export function usesByArc({ arcs }, overview) {
  /** @type {ArcUse[]} */
  const uses = arcs.map(() => ({ load: 0, back: 0, peak: 0 }));
  for (const link of overview?.links ?? []) {
    const { arc, load, backward_load: back, peak_load: peak, capacity } = link;
    uses[arc - 1] = { load, back, peak, capacity: capacity ?? Infinity };
  }
  return uses;
}

/** All that is paid before anything flows. @param {Overview["costs"]} costs */
export const buildingCost = ({ links, modules, sites }) => links + modules + sites;
