// From the instance's coordinates to curves on the screen.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
import { arcEnds, boxAround } from "../../model/layout.js";

/** How far a map may be pulled out of shape to fill its frame. */
const MOST_STRETCH = 1.35;
/** With more arcs than this, marks shrink and labels go. */
const MOST_SPARSE_ARCS = 60;
/** Past these, a drawing would be a blot that takes seconds to paint. */
export const MOST_DRAWN = { nodes: 1000, arcs: 5000 };

/** @param {Instance} instance */
export const canBeDrawn = ({ nodes, arcs }) =>
  nodes.length <= MOST_DRAWN.nodes && arcs.length <= MOST_DRAWN.arcs;

/** The sizes of the marks, in pixels. @param {Instance} instance @param {Size} size */
export function marksFor({ nodes, arcs }, { width, height, rem }) {
  const dense = arcs.length > MOST_SPARSE_ARCS;
  const room = Math.sqrt((width * height) / Math.max(nodes.length, 6));
  const radius = Math.max(0.25 * rem, Math.min((dense ? 0.7 : 0.95) * rem, room / 7));
  const widest = dense ? Math.max(3, radius / 3) : radius * 0.9;
  return { dense, rem, radius, widest, lane: dense ? widest + 1 : widest * 1.5 };
}

/** @typedef {ReturnType<typeof marksFor>} Marks */

/** Fits a box of the instance's plane to the screen.
 * @param {ReturnType<typeof boxAround>} box @param {Size} size @param {Marks} marks */
export function projection(box, { width, height, rem }, { radius, dense }) {
  const margin = radius + (dense ? 0.5 : 1.5) * rem;
  const fitX = Math.max(1, width - 2 * margin) / (box.right - box.left);
  const fitY = Math.max(1, height - 2 * margin) / (box.top - box.bottom);
  const least = Number.isFinite(Math.min(fitX, fitY)) ? Math.min(fitX, fitY) : 1;
  const scaleX = Math.min(fitX, least * MOST_STRETCH);
  const scaleY = Math.min(fitY, least * MOST_STRETCH);
  const middle = { x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2 };
  return {
    /** @param {Point} point */
    toScreen: ({ x, y }) => ({
      x: width / 2 + (x - middle.x) * scaleX,
      y: height / 2 - (y - middle.y) * scaleY,
    }),
    /** @param {Point} point */
    fromScreen: ({ x, y }) => ({
      x: middle.x + (x - width / 2) / scaleX,
      y: middle.y - (y - height / 2) / scaleY,
    }),
  };
}

/** Every node's place on a screen that shows them all.
 * @param {Point[]} positions @param {Size} size @param {Marks} marks */
export const fitted = (positions, size, marks) =>
  positions.map(projection(boxAround(positions), size, marks).toScreen);

/** @typedef {{path: string, at: (along: number) => Point & {angle: number}}} Curve */

/** @param {Point} point */
const pair = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** @param {Point} from @param {Point} to @param {number} bend pixels to the right @returns {Curve} */
function bow(from, to, bend) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const pull = (2 * bend) / (Math.hypot(dx, dy) || 1);
  const via = { x: from.x + dx / 2 - dy * pull, y: from.y + dy / 2 + dx * pull };
  return {
    path: `M${pair(from)}Q${pair(via)} ${pair(to)}`,
    at: (s) => {
      const a = { x: from.x + (via.x - from.x) * s, y: from.y + (via.y - from.y) * s };
      const b = { x: via.x + (to.x - via.x) * s, y: via.y + (to.y - via.y) * s };
      const angle = Math.atan2(b.y - a.y, b.x - a.x);
      return { x: a.x + (b.x - a.x) * s, y: a.y + (b.y - a.y) * s, angle };
    },
  };
}

/** @param {Point} node @param {number} radius @returns {Curve} */
function loop(node, radius) {
  const half = `a${radius} ${radius} 0 0 1 0`;
  return {
    path: `M${pair(node)}${half} ${-2 * radius}${half} ${2 * radius}`,
    at: (s) => ({
      x: node.x - radius * Math.sin(2 * Math.PI * s),
      y: node.y - radius + radius * Math.cos(2 * Math.PI * s),
      angle: Math.PI + 2 * Math.PI * s,
    }),
  };
}

/**
 * Arcs between the same two nodes take lanes, and opposite ones keep to their own right.
 * @param {Instance} instance @param {Point[]} points @param {Marks} marks
 */
export function arcCurves(instance, points, marks) {
  const ends = arcEnds(instance);
  /** @type {Map<string, number>} */
  const counts = new Map();
  const lanes = ends.map(([from, to]) => {
    const lane = counts.get(`${from} ${to}`) ?? 0;
    counts.set(`${from} ${to}`, lane + 1);
    return lane;
  });
  return ends.map(([from, to], arc) => {
    if (from === to) return loop(points[from], marks.radius * (1.1 + 0.5 * lanes[arc]));
    const alongside = counts.get(`${from} ${to}`) ?? 1;
    const firstLane = counts.has(`${to} ${from}`) ? 0.5 : (1 - alongside) / 2;
    return bow(points[from], points[to], (firstLane + lanes[arc]) * marks.lane);
  });
}
