// Rounds the atlas to a grid of about 800 m. Its outlines are far coarser than that, and the digits
// that are dropped would take 50 KB of the one file.
import { readFileSync } from "node:fs";

const MODULE = "world-atlas/countries-50m.json?raw";
/** In steps of the atlas's own grid, by longitude and by latitude. */
const STEPS = [2, 4];

/** TopoJSON gives each point as a move from the one before. @param {number[][]} moves */
function rounded(moves) {
  const exact = [0, 0];
  return moves.map((move) =>
    move.map((distance, axis) => {
      const before = Math.round(exact[axis] / STEPS[axis]);
      exact[axis] += distance;
      return Math.round(exact[axis] / STEPS[axis]) - before;
    }),
  );
}

/** @returns {import("vite").Plugin} */
export function atlas() {
  return {
    name: "capscale-atlas",
    enforce: "pre",
    load(id) {
      if (!id.endsWith(MODULE)) return null;
      const world = JSON.parse(readFileSync(id.replace("?raw", ""), "utf8"));
      world.arcs = world.arcs.map(rounded);
      world.transform.scale = STEPS.map((step, axis) => step * world.transform.scale[axis]);
      return `export default ${JSON.stringify(JSON.stringify(world))};`;
    },
  };
}
