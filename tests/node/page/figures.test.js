import assert from "node:assert/strict";
import { test } from "node:test";
import { valueRange } from "../../../web/src/figures/chart/value-range.js";
import { arcCurves } from "../../../web/src/figures/network/geometry.js";
import { positionsOf } from "../../../web/src/model/layout.js";
import { formatNumber, formatPercent, formatTick } from "../../../web/src/text/numbers.js";

const networkOf = (names, arcs) => ({
  nodes: [...names].map((name) => ({ name })),
  arcs: arcs.split(" ").map(([from, to]) => ({ from, to })),
});

test("one bad early design does not flatten the chart", () => {
  const settled = Array.from({ length: 30 }, (_, i) => 110 - i / 3);
  const [bottom, top] = valueRange([5000, ...settled, ...Array(31).fill(95)], [100, 95]);
  assert.ok(bottom < 95 && bottom > 90);
  assert.ok(top > 110 && top < 120);
});

test("a chart has room for a single value, for zero and for nothing", () => {
  for (const values of [[7], [0], [], [null], [1e-9, 1e-9]]) {
    const [bottom, top] = valueRange(values, values);
    assert.ok(bottom < top, `${values}`);
    for (const value of values) assert.ok(value === null || (bottom < value && value < top));
  }
});

test("opposite and parallel arcs stay a lane apart", () => {
  const points = [
    { x: 0, y: 0 },
    { x: 100, y: 0 },
  ];
  for (const arcs of ["AB BA", "AB AB AB", "AB BA AB BA BA"]) {
    const curves = arcCurves(networkOf("AB", arcs), points, { lane: 10 });
    const middles = curves.map((curve) => curve.at(0.5).y).sort((a, b) => a - b);
    for (let i = 1; i < middles.length; i++) assert.equal(middles[i] - middles[i - 1], 10, arcs);
  }
});

test("a layout is the same every time, and keeps neighbours together", () => {
  const path = () => networkOf("ABCDEFGH", "AE EB BF FC CG GD DH");
  const points = positionsOf(path());
  assert.deepEqual(positionsOf(path()), points);
  const distance = (a, b) => Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y);
  assert.ok(distance(0, 4) > 0 && distance(0, 4) < distance(0, 7));
});

test("numbers keep their meaning at any scale", () => {
  const values = [422853.2634, 0.00561375, 3e-9, 2.5e15, -0, Infinity, null];
  const written = ["422,853.26", "0.005614", "3e-9", "2.5e15", "0", "∞", "–"];
  assert.deepEqual(values.map(formatNumber), written);
  assert.deepEqual([424500, 0.0056135, 4.245e14].map(formatTick), [
    "424,500",
    "0.0056135",
    "4.245e14",
  ]);
  assert.deepEqual([0.0042, 2e-5, 0].map(formatPercent), ["0.42%", "<0.01%", "0.00%"]);
});
