// Runs the sender's method again, and sees whether it comes to the sender's moment.
/** @import { Settings } from "../types" */
/** @import { Moment } from "./stored/link.js" */
import { instance } from "../state/instance.js";
import { isRunning, startRun } from "../state/runs.js";
import { goTo, iteration, shownBounds } from "../state/timeline.js";

/** Wide enough for another build's rounding, and far below the digits that the page shows. */
const TOLERANCE = 1e-9;

/**
 * "left": the visitor has begun something else. "stopped": by the visitor, or by the clock here.
 * @typedef {"same" | "differs" | "stopped" | "left"} Outcome
 */

/** @param {number | null} a @param {number | null} b */
const agree = (a, b) =>
  a === null || b === null ? a === b : Math.abs(a - b) <= TOLERANCE * Math.abs(b);

/**
 * Leaves the timeline at the moment's iteration.
 * @param {Settings} settings
 * @param {Omit<Moment, "design">} moment
 * @returns {Promise<Outcome>}
 */
export async function replay(settings, moment) {
  const { arcs } = instance.value;
  // No limit ended an interrupted run, so its length has to.
  const limit = moment.interrupted && { iterations: Math.max(1, moment.of) };
  const run = await startRun({ ...settings, ...limit });
  if (isRunning.value || instance.value.arcs !== arcs) return "left";
  if (!run) return "differs";

  goTo(moment.iteration);
  const { lower, upper } = shownBounds.value;
  const isSame = agree(lower, moment.lower) && agree(upper, moment.upper);
  if (isSame && iteration.value === moment.iteration) return "same";
  return (run.result?.interrupted ?? true) ? "stopped" : "differs";
}
