// Which runs stay in memory, when those of other instances wait beside the ones on show.
/** @import { Run } from "./run" */
import { BUDGET_BYTES } from "./trace.js";

/** Bounds the lines in one chart. All runs together take no more memory than this many full ones. */
export const MOST_RUNS = 8;

/** The share of a full run's memory that is allowed for its designs, its rows and its instance. */
const LEAST_SHARE = 0.2;

/** @param {Run} run */
const shareOf = ({ running, trace }) =>
  running ? 1 : Math.min(1, LEAST_SHARE + ((1 - LEAST_SHARE) * trace.bytes) / BUDGET_BYTES);

/**
 * Those of `others` that fit beside `shown`. Kept runs stay longest, and then the newest.
 * @param {Run[]} others oldest first @param {Run[]} shown
 */
export function fittingBeside(others, shown) {
  let room = shown.reduce((left, run) => left - shareOf(run), MOST_RUNS);
  const ranked = [...others].sort((a, b) => Number(b.kept) - Number(a.kept) || b.id - a.id);
  const staying = ranked.filter((run) => {
    room -= shareOf(run);
    return room >= 0;
  });
  return others.filter((run) => staying.includes(run));
}
