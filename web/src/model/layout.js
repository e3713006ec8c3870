// Where nodes stand: where the file says, or else in a layout that is the same every time.
/** @import { Instance, Point } from "./types" */
import { stressLayout } from "./stress.js";

/** With this share of all pairs joined, any other layout is a knot, and a ring is clearer. */
const RING_DENSITY = 0.4;
/** A layout takes time and memory by the square of this. No more nodes are ever drawn. */
export const MOST_LAID_OUT = 1000;
const ARC_LENGTH = 100;

/** @type {WeakMap<Instance, Point[]>} */
const layouts = new WeakMap();

/** The index of each arc's two nodes. @param {Instance} instance */
export function arcEnds({ nodes, arcs }) {
  const indexOf = new Map(nodes.map(({ name }, i) => [name, i]));
  return arcs.map(({ from, to }) => [indexOf.get(from) ?? 0, indexOf.get(to) ?? 0]);
}

/** @param {Point[]} points */
export function boxAround(points) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return points.length > 0 ? box : { left: 0, right: 0, bottom: 0, top: 0 };
}

/** Clockwise from the top. @param {number} count @param {Point} centre @param {number} radius */
function ring(count, centre = { x: 0, y: 0 }, radius = 100) {
  return Array.from({ length: count }, (_, i) => ({
    x: centre.x + radius * Math.sin((2 * Math.PI * i) / count),
    y: centre.y + radius * Math.cos((2 * Math.PI * i) / count),
  }));
}

/** @param {Instance} instance */
function laidOut(instance) {
  const count = instance.nodes.length;
  const edges = arcEnds(instance);
  const pairs = new Set(edges.map(([a, b]) => Math.min(a, b) * count + Math.max(a, b)));
  const crowded = pairs.size > (RING_DENSITY * count * (count - 1)) / 2;
  return crowded || count > MOST_LAID_OUT ? ring(count) : stressLayout(count, edges, ARC_LENGTH);
}

/** @param {Instance} instance @returns {Point[]} */
function place(instance) {
  const given = instance.nodes.map(({ x, y }) => (x == null || y == null ? null : { x, y }));
  const placed = given.filter((point) => point !== null);
  if (placed.length === given.length) return placed;
  if (placed.length === 0) return laidOut(instance);
  const { left, right, bottom, top } = boxAround(placed);
  const centre = { x: (left + right) / 2, y: (bottom + top) / 2 };
  const radius = 0.6 * Math.hypot(right - left, top - bottom) || (instance.coordinates ? 1 : 100);
  const around = ring(given.length - placed.length, centre, radius);
  let next = 0;
  return given.map((point) => point ?? around[next++]);
}

/** @param {Instance} instance */
export function positionsOf(instance) {
  const positions = layouts.get(instance) ?? place(instance);
  layouts.set(instance, positions);
  return positions;
}
