// Which colour each site and plant has, in all the designs that are looked at together.
/** @import { Overview } from "capscale" */
/** @import { Instance } from "../types" */
import { placesOf } from "./places.js";

/** From a node's number to its colour's. @typedef {ReadonlyMap<number, number>} Palette */

/** As many as figures/plan/colours.css has. */
const COLOURS = 12;

/**
 * Where there are more sites than colours, only those that some design opens get one. Once all
 * colours are taken, a site gets the one whose nearest holder is farthest away. A design added at
 * the end changes no site's colour.
 * @param {Instance} instance @param {(Overview | null | undefined)[]} designs @returns {Palette}
 */
export function paletteOf(instance, designs) {
  const { positions } = placesOf(instance);
  const overviews = designs.flatMap((overview) => overview ?? []);
  const servers = [
    ...overviews.flatMap(({ sites }) =>
      sites.filter(({ open }) => open || sites.length <= COLOURS),
    ),
    ...overviews.flatMap(({ sources }) => sources),
  ];
  /** @type {Map<number, number>} */
  const palette = new Map();
  for (const node of new Set(servers.map((server) => server.node))) {
    const { x, y } = positions[node - 1];
    const nearest = Array(COLOURS).fill(Infinity);
    for (const [other, colour] of palette) {
      const there = positions[other - 1];
      nearest[colour] = Math.min(nearest[colour], Math.hypot(there.x - x, there.y - y));
    }
    palette.set(node, nearest.indexOf(Math.max(...nearest)));
  }
  return palette;
}
