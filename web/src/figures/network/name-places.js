// Where the nodes' names stand, when they do not fit inside: on the side with the fewest arcs.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
import { arcEnds } from "../../model/layout.js";
import { textWidth } from "../../text/width.js";

/** Screen angles, by preference: below, above, right, left, then the diagonals. */
const SIDES = [2, -2, 0, 4, 1, 3, -1, -3].map((eighths) => (eighths * Math.PI) / 4);
/** An arc further off than this is not in a name's way. */
const CLEAR_ANGLE = Math.PI / 2.5;

/** @param {number} a @param {number} b */
const angleBetween = (a, b) => Math.acos(Math.cos(a - b));

/**
 * @param {Instance} instance @param {Point[]} points @param {string[]} names as they are written
 * @param {{size: Size, fontSize: number, clearance: number}} room
 * @returns {Point[]} the middle of each name, from its node
 */
export function namePlaces(instance, points, names, { size, fontSize, clearance }) {
  /** @type {number[][]} */
  const taken = points.map(() => []);
  for (const [from, to] of arcEnds(instance)) {
    const angle = Math.atan2(points[to].y - points[from].y, points[to].x - points[from].x);
    taken[from].push(from === to ? -Math.PI / 2 : angle);
    if (from !== to) taken[to].push(angle + Math.PI);
  }
  return points.map((point, node) => {
    const half = { x: (textWidth(names[node]) * fontSize) / 2, y: fontSize / 2 };
    const options = SIDES.map((side) => {
      const x = Math.cos(side) * (clearance + half.x);
      const y = Math.sin(side) * (clearance + half.y);
      const overhang =
        Math.max(0, half.x - (point.x + x), point.x + x + half.x - size.width) +
        Math.max(0, half.y - (point.y + y), point.y + y + half.y - size.height);
      const free = taken[node].reduce(
        (least, arc) => Math.min(least, angleBetween(arc, side)),
        CLEAR_ANGLE,
      );
      return { x, y, score: free - overhang };
    });
    return options.reduce((best, option) => (option.score > best.score + 1e-6 ? option : best));
  });
}
