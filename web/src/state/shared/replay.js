// Runs the sender's method again, and sees whether it comes to the sender's moment.
/** @import { Design, Result, Settings } from "../../model/types" */
/** @import { Moment } from "../../storage/link.js" */
import { entryOf } from "../../solver/methods.js";
import { instance } from "../instance.js";
import { isRunning, startRun, stopCount } from "../runs.js";
import { goTo, iteration, shownBounds } from "../timeline.js";

/** Wide enough for another build's rounding, and far below the digits that the page shows. */
const TOLERANCE = 1e-9;

/**
 * "left": the visitor has begun something else. "stopped": by the visitor, or by the clock here.
 * @typedef {"same" | "differs" | "stopped" | "left"} Outcome
 */

/**
 * @typedef {object} SentRun
 * @property {Settings | null} settings null if it is not to be run again
 * @property {Omit<Moment, "design">} moment
 * @property {Result | null} result the sender's, or null if it failed verification
 * @property {(Design & {upper_bound: number, cost: number}) | null} design the verified design behind
 *   the moment's upper bound, if it is not the result's. Routed here, it may cost less.
 */

/** @param {number | null} a @param {number | null} b */
export const agree = (a, b) =>
  a === null || b === null ? a === b : Math.abs(a - b) <= TOLERANCE * Math.abs(b);

/**
 * Leaves the timeline at the moment's iteration.
 * @param {Settings} settings
 * @param {Omit<Moment, "design">} moment
 * @returns {Promise<Outcome>}
 */
export async function replay(settings, moment) {
  const { arcs } = instance.value;
  const stops = stopCount();
  const limited = moment.interrupted ? endingAt(moment.of, settings) : settings;
  const run = await startRun(limited, { choose: false });
  if (isRunning.value || instance.value.arcs !== arcs) return "left";
  if (!run) return stopCount() === stops ? "differs" : "stopped";

  goTo(moment.iteration);
  const { lower, upper } = shownBounds.value;
  const isSame = agree(lower, moment.lower) && agree(upper, moment.upper);
  if (isSame && iteration.value === moment.iteration) return "same";
  return (run.result?.interrupted ?? true) ? "stopped" : "differs";
}

/**
 * An iteration limit stands in for the sender's Stop or clock, without lifting the time limit.
 * @param {number} length @param {Settings} settings
 */
function endingAt(length, settings) {
  const usual = settings.iterations ? null : entryOf(settings.method)?.defaults.timeLimit;
  const timeLimit = settings.timeLimit ?? usual ?? undefined;
  return { ...settings, iterations: Math.max(1, length), timeLimit };
}
