// What a pointer or an arrow key means on a map.
/** @import { Point } from "../types" */

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @param {Point} point @param {Point} a @param {Point} b */
export function distanceToSegment(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(along, 1));
  return distance(point, { x: a.x + share * dx, y: a.y + share * dy });
}

/** The item with the least measure below `limit`.
 * @template T @param {T[]} items @param {(item: T) => number} measure @returns {T | undefined} */
export function least(items, measure, limit = Infinity) {
  let [best, lowest] = [/** @type {T | undefined} */ (undefined), limit];
  for (const item of items) {
    const value = measure(item);
    if (value < lowest) [best, lowest] = [item, value];
  }
  return best;
}

/** The nearest item in a direction, where a step aside counts double.
 * @template {Point} T @param {T[]} items @param {Point} from @param {Point} heading of length 1 */
export const nextTowards = (items, from, heading) =>
  least(items, ({ x, y }) => {
    const ahead = (x - from.x) * heading.x + (y - from.y) * heading.y;
    const aside = Math.abs((x - from.x) * heading.y - (y - from.y) * heading.x);
    return ahead > 0 ? ahead + 2 * aside : Infinity;
  });
