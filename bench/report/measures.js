// What the tables say of a run, and how they write it. Infinity is "never", or "no design".
import { percentAbove } from "../reference.js";

/** @import { Run } from "../types.js" */

/** In per cent above the best known cost. @param {Run} run */
export const distance = ({ cost, instance: { bestKnown } }) =>
  cost === null || bestKnown === null ? Infinity : percentAbove(cost, bestKnown);

/** In per cent of the design's cost. @param {Run} run */
export const provenGap = ({ cost, lowerBound }) =>
  cost === null ? Infinity : (100 * Math.max(0, cost - Math.max(0, lowerBound ?? 0))) / cost;

/** Until a design within 1 % of the best known. @param {Run} run */
export function secondsToNear(run) {
  if (distance(run) > 1) return Infinity;
  const near = 1.01 * (run.instance.bestKnown ?? 0);
  return run.improvements.find(([, cost]) => cost <= near)?.[0] ?? run.seconds;
}

/** @param {Run} run */
export const secondsToFirst = (run) => run.improvements[0]?.[0] ?? Infinity;

/** @param {Run} run */
export const secondsToProof = (run) => (run.status === "optimal" ? run.seconds : Infinity);

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {number[]} values */
export const mean = (values) => sum(values) / values.length;

/** @param {number} value @param {number} [digits] */
export function figure(value, digits = 2) {
  return Number.isFinite(value) ? value.toFixed(digits).replace(/^-(?=[0.]+$)/, "") : "–";
}

/** A cell for a job that may not have been run. @param {Run | undefined} run
 * @param {(run: Run) => number} measure @param {number} [digits] */
export const cell = (run, measure, digits) => (run ? figure(measure(run), digits) : "not run");

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string} nameOf
 * @returns {[string, Item[]][]} In the order of first appearance.
 */
export function groups(items, nameOf) {
  const names = [...new Set(items.map(nameOf))];
  return names.map((name) => [name, items.filter((item) => nameOf(item) === name)]);
}

/** @param {Run[]} runs */
export const byInstance = (runs) => groups(runs, (run) => run.instance.name);

/** Each instance's mean over its seeds. @param {Run[]} runs @param {(run: Run) => number} measure */
export const instanceMeans = (runs, measure) =>
  byInstance(runs).map(([, own]) => mean(own.map(measure)));
