// The rows and results of several workers, as those of one run.
/** @import { Result, Row } from "../model/types" */
import { gapBetween } from "../model/gap.js";

/** @param {(a: number, b: number) => number} pick @param {(number | null)[]} values */
function bestOf(pick, values) {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? known.reduce((a, b) => pick(a, b)) : null;
}

/** The row that follows `last` in the team's trace. @param {Row | undefined} last @param {Row} row */
export function following(last, row) {
  if (!last) return { ...row, iteration: 1 };
  return {
    ...row,
    iteration: last.iteration + 1,
    seconds: Math.max(last.seconds, row.seconds),
    lower_bound: bestOf(Math.max, [last.lower_bound, row.lower_bound]),
    upper_bound: bestOf(Math.min, [last.upper_bound, row.upper_bound]),
  };
}

/**
 * The cheapest of the workers' results, under the best bound that any of them proved.
 * @param {Result[]} results @param {Row[]} rows @param {number} threads @returns {Result}
 */
export function joined(results, rows, threads) {
  const cost = (/** @type {Result} */ result) => result.upper_bound ?? Number.POSITIVE_INFINITY;
  // A proof of infeasibility stops the other workers, which then know nothing.
  const best =
    results.find(({ status }) => status === "infeasible") ??
    results.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  const reports = [...results, ...rows.slice(-1)];
  const proven = bestOf(
    Math.max,
    reports.map((report) => report.lower_bound),
  );
  const lower = proven === null ? null : Math.min(proven, cost(best));
  return {
    ...best,
    status: results.some(({ status }) => status === "optimal") ? "optimal" : best.status,
    lower_bound: lower,
    gap: gapBetween(lower, best.upper_bound),
    seconds: Math.max(...reports.map((report) => report.seconds)),
    settings: { ...best.settings, threads },
    iterations: rows,
  };
}
