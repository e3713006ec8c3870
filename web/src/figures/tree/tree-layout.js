// Where the nodes of a branch-and-bound tree stand. Leaves share the width, and depth the height.
/** @import { TreeNode } from "capscale" */

/**
 * @typedef {object} Placed
 * @property {string} key
 * @property {TreeNode | null} node null for a child that has not been solved
 * @property {number} iteration the last that solved it, from 1; 0 if none did
 * @property {Placed | null} parent
 * @property {boolean} up whether it is the child with more of what was branched on
 * @property {number} x from 0 to 1, like `y`
 * @property {number} y
 */

/** The one fixing that a child has and its parent lacks. @param {TreeNode} child @param {TreeNode} parent */
function isUp(child, parent) {
  /** @param {TreeNode} node */
  const floor = (node) => node.fixings.reduce((sum, { least }) => sum + least, 0);
  return floor(child) > floor(parent);
}

/**
 * The first `count` iterations, each node where it stands in the whole tree, so that none moves.
 * @param {(TreeNode | null | undefined)[]} solved one for each iteration @param {number} count
 * @returns {Placed[]}
 */
export function placeTree(solved, count) {
  const last = new Map(solved.flatMap((node) => (node ? [[node.id, node]] : [])));
  const soFar = solved.slice(0, count);
  /** @type {Placed[]} */
  const placed = [];
  let [leaves, depth] = [0, 1];

  /** @param {TreeNode | undefined} final @param {Placed | null} parent @param {boolean} up @param {number} level */
  function place(final, parent, up, level) {
    const iteration = soFar.findLastIndex((node) => node && node.id === final?.id) + 1;
    const key = `${parent?.key ?? ""}${up ? 1 : 0}`;
    const own = { key, node: soFar[iteration - 1] ?? null, iteration, parent, up, x: 0, y: level };
    if (!parent || parent.node?.fate === "branched") placed.push(own);
    depth = Math.max(depth, level + 1);
    if (final?.fate !== "branched") own.x = leaves++ + 0.5;
    else {
      const children = [...last.values()].filter((node) => node.parent === final.id);
      const [left, right] = [false, true].map((side) =>
        place(
          children.find((child) => isUp(child, final) === side),
          own,
          side,
          level + 1,
        ),
      );
      own.x = (left + right) / 2;
    }
    return own.x;
  }

  place(
    [...last.values()].find(({ parent }) => parent === 0),
    null,
    false,
    0,
  );
  for (const each of placed) Object.assign(each, { x: each.x / leaves, y: (each.y + 0.5) / depth });
  return placed;
}

/**
 * Makes room for the nodes' boxes: neighbours in a level move apart, and all shrink if that is not enough.
 * @param {Placed[]} placed from left to right within each level, as `placeTree` gives them
 * @param {(node: Placed) => number} widthOf as a share of the figure's width
 * @param {number} height of a box, as a share of the figure's height
 * @returns {{scale: number, xOf: (node: Placed) => number}}
 */
export function fitTree(placed, widthOf, height) {
  const levels = [...new Set(placed.map(({ y }) => y))].map((y) =>
    placed.filter((node) => node.y === y),
  );
  const widths = levels.map((level) => level.reduce((sum, node) => sum + widthOf(node), 0));
  // The root stands in the middle of its level.
  const scale = Math.min(1, 1 / Math.max(...widths), (2 * placed[0].y) / height);
  const xs = new Map(placed.map((node) => [node, node.x]));
  /** @param {Placed} node */
  const xOf = (node) => xs.get(node) ?? node.x;
  for (const level of levels) {
    let edge = 0;
    for (const node of level) {
      const half = (scale * widthOf(node)) / 2;
      xs.set(node, Math.max(xOf(node), edge + half));
      edge = xOf(node) + half;
    }
    edge = 1;
    for (const node of level.toReversed()) {
      const half = (scale * widthOf(node)) / 2;
      xs.set(node, Math.min(xOf(node), edge - half));
      edge = xOf(node) - half;
    }
  }
  return { scale, xOf };
}
