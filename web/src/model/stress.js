// A drawing in which nodes lie as far apart as they are in arcs. It lowers the stress one pair at a
// time, after Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent".
/** @import { Point } from "./types" */

/** Pairs × rounds. More untangles further, and holds up the page for longer. */
const WORK = 3e6;
const ROUNDS = { least: 8, most: 60 };
/** In the last round, how much of its error a pair of neighbours loses. */
const LAST_STEP = 0.05;

/** Hops between all pairs, row by row. Separate parts count as just too far to reach.
 * @param {number} count @param {number[][]} edges */
function hopsBetween(count, edges) {
  /** @type {number[][]} */
  const neighbours = Array.from({ length: count }, () => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const hops = new Int16Array(count * count).fill(-1);
  let furthest = 0;
  for (let start = 0; start < count; start++) {
    const row = hops.subarray(start * count);
    const queue = [start];
    row[start] = 0;
    for (const node of queue) {
      furthest = Math.max(furthest, row[node]);
      for (const next of neighbours[node]) {
        if (row[next] >= 0) continue;
        row[next] = row[node] + 1;
        queue.push(next);
      }
    }
  }
  return { hops: hops.map((each) => (each < 0 ? furthest + 1 : each)), furthest: furthest + 1 };
}

/** Turned so that it is wider than tall, as screens are. @param {Point[]} points */
function lyingFlat(points) {
  /** @param {(point: Point) => number} of */
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const skew = mean(({ x, y }) => 2 * (x - cx) * (y - cy));
  const spread = mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2);
  const angle = Math.atan2(skew, spread) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({
    x: (x - cx) * cos + (y - cy) * sin,
    y: (y - cy) * cos - (x - cx) * sin,
  }));
}

/** The same every time. @param {number} count @param {number[][]} edges @param {number} length of an edge */
export function stressLayout(count, edges, length) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const { hops, furthest } = hopsBetween(count, edges);
  const [xs, ys] = [0, 1].map(() => Float64Array.from({ length: count }, random));
  const pairs = (count * (count - 1)) / 2;
  const rounds = Math.max(ROUNDS.least, Math.min(Math.floor(WORK / pairs), ROUNDS.most));
  for (let round = 0; round < rounds; round++) {
    const step = furthest ** 2 * (LAST_STEP / furthest ** 2) ** (round / (rounds - 1));
    for (let pair = 0; pair < pairs; pair++) {
      const [a, b] = [Math.floor(random() * count), Math.floor(random() * count)];
      if (a === b) continue;
      const wanted = hops[a * count + b];
      const [dx, dy] = [xs[a] - xs[b], ys[a] - ys[b]];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1;
      const pull = (Math.min(1, step / wanted ** 2) * (distance - wanted)) / (2 * distance);
      xs[a] -= pull * dx;
      ys[a] -= pull * dy;
      xs[b] += pull * dx;
      ys[b] += pull * dy;
    }
  }
  return lyingFlat(Array.from(xs, (x, node) => ({ x: x * length, y: ys[node] * length })));
}
