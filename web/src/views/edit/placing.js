// New nodes among the old, which must not move because of them.
import { positionsOf } from "../../model/layout.js";
import { addNode } from "./edits.js";

/** @import { Instance } from "../../model/types" */

/** @param {Instance} instance @param {{ x: number, y: number }} [position] */
export function placeNode(instance, position) {
  const positions = positionsOf(instance);
  const nodes = instance.nodes.map((node, index) => ({ ...node, ...positions[index] }));
  return addNode({ ...instance, nodes }, position ?? freeSpot(positions));
}

const STEPS = 6;

/** The point of a grid over the network that is furthest from any node. @param {{ x: number, y: number }[]} taken */
function freeSpot(taken) {
  if (taken.length < 2) return { x: (taken[0]?.x ?? 0) + 100 * taken.length, y: taken[0]?.y ?? 0 };
  /** @param {number[]} values */
  const grid = (values) => {
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    return Array.from({ length: STEPS + 1 }, (_, step) => low + ((high - low) * step) / STEPS);
  };
  const rows = grid(taken.map(({ y }) => y));
  const spots = grid(taken.map(({ x }) => x)).flatMap((x) => rows.map((y) => ({ x, y })));
  const room = spots.map(({ x, y }) =>
    taken.reduce((least, node) => Math.min(least, Math.hypot(node.x - x, node.y - y)), Infinity),
  );
  return spots[room.indexOf(Math.max(...room))];
}
