import assert from "node:assert/strict";
import { test } from "node:test";
import { paletteOf } from "../../../web/src/model/plan/palette.js";

/** A hundred candidate sites in a row. */
const nodes = Array.from({ length: 100 }, (_, x) => ({ name: `D${x}`, fixed_cost: 1, x, y: 0 }));
const instance = { nodes, arcs: [], commodities: [] };
const opening = (...open) => ({
  sites: nodes.map((_, i) => ({ node: i + 1, open: open.includes(i + 1) })),
  sources: [],
});

test("the sites that any design opens have colours of their own, which a later design leaves", () => {
  const first = paletteOf(instance, [opening(13, 25, 37)]);
  const both = paletteOf(instance, [opening(13, 25, 37), null, opening(1, 13, 49)]);
  assert.equal(new Set(both.values()).size, 5);
  for (const [node, colour] of first) assert.equal(both.get(node), colour);
});

test("with more open sites than colours, neighbours still differ", () => {
  const odd = Array.from({ length: 12 }, (_, i) => 2 * i + 1);
  const palette = paletteOf(instance, [opening(...odd), opening(...odd.map((node) => node + 1))]);
  for (let node = 1; node < 24; node++) assert.notEqual(palette.get(node), palette.get(node + 1));
});
