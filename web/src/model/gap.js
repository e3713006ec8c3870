/** The core's `kOptimalGap`: bounds this close have met. */
export const OPTIMAL_GAP = 1e-6;

/** @param {number | null} lower @param {number | null} upper */
export function gapBetween(lower, upper) {
  if (lower === null || upper === null) return null;
  return upper === 0 ? 0 : Math.max(0, upper - lower) / upper;
}
