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
