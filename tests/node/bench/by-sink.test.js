import assert from "node:assert/strict";
import test from "node:test";
import loadHighs from "highs";
import { modelBySink } from "../../../bench/solvers/by-sink.js";

const lane = (from, to, unit_cost, more) => ({
  from,
  to,
  unit_cost,
  capacity: null,
  fixed_cost: 0,
  ...more,
});

const chain = {
  nodes: [
    { name: "plant" },
    { name: "near", fixed_cost: 20, capacity: 6 },
    { name: "far", fixed_cost: 15 },
    { name: "a" },
    { name: "b" },
  ],
  arcs: [
    lane("plant", "near", 0, { capacity: 0, modules: [{ capacity: 4, cost: 3 }] }),
    lane("plant", "far", 0, { fixed_cost: 7 }),
    lane("near", "a", 1),
    lane("near", "b", 1),
    lane("far", "a", 9),
    lane("far", "b", 2),
  ],
  commodities: [
    {
      sources: [{ node: "plant", amount: 9 }],
      sinks: [
        { node: "a", amount: 5 },
        { node: "b", amount: 4 },
      ],
    },
  ],
};

test("the model by sink has the optimum of a worked example", async () => {
  const highs = await loadHighs();
  // Both sites cost 35, two trucks 6 and the far lane 7. The near site takes 6 units at 1, and the
  // far one 3 at 2. The far site alone would cost 15 + 7 + 45 + 8.
  assert.equal(Math.round(highs.solve(modelBySink(chain)).ObjectiveValue), 60);
  const short = { ...chain.commodities[0], sources: [{ node: "plant", amount: 8 }] };
  assert.equal(highs.solve(modelBySink({ ...chain, commodities: [short] })).Status, "Infeasible");
});

test("the model by sink refuses what it would leave out", () => {
  const arcs = [lane("plant", "a", 1, { direction: "shared" })];
  assert.throws(() => modelBySink({ ...chain, arcs }), /no place for "direction"/);
});
