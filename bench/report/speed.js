// Cells for runs of a fixed number of iterations, where only the time matters.
import { figure } from "./measures.js";

/** @import { Run } from "../types.js" */

/** @param {Run} run */
const finished = (run) => run.lowerBound !== null && run.seconds < run.limit;

/** @param {Run | undefined} run */
export function timeCell(run) {
  if (!run) return "not run";
  if (run.status === "failed") return "failed";
  return finished(run) ? figure(run.seconds, 3) : `> ${run.limit}`;
}

/** How many times as long the first took. @param {Run | undefined} run @param {Run | undefined} base */
export function ratioCell(run, base) {
  if (!run || run.status === "failed" || !base || !finished(base)) return "–";
  const ratio = figure(Math.min(run.seconds, run.limit) / base.seconds);
  return finished(run) ? ratio : `> ${ratio}`;
}
