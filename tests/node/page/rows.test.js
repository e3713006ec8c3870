import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { directSolver } from "../../../web/src/solver/direct.js";
import { objectiveAt, rowsOfArc, rowsOfNode } from "../../../web/src/views/model/rows.js";

const solver = directSolver(await loadSolver());
const example = (id) =>
  JSON.parse(readFileSync(new URL(`../../../examples/${id}.json`, import.meta.url)));
const brief = ({ kind, state, numbers }) => [kind, state, ...Object.values(numbers)].join(" ");

async function pointsOf(instance, method) {
  const steps = [];
  await solver.run(instance, { method, iterations: 20, detail: true }, (more) =>
    steps.push(...more),
  );
  return steps.map(({ row, detail: { flows, openness, capacities } }) => ({
    ...{ flows, open: openness, scaled: capacities, limited: true },
    value: row.relaxation,
  }));
}

test("the triangle's first weak LP has the rows that were worked by hand", async () => {
  const triangle = example("triangle");
  const [point] = await pointsOf(triangle, "weak");
  // 4 units on an arc of capacity 10 open it by 0.4, where the forcing row would ask for 1.
  assert.deepEqual(rowsOfArc(triangle, point, 0).map(brief), [
    "capacity tight 4 10 0.4 4",
    "forcing broken 4 4 0.4 1.6",
    "limit slack 0.4 10 10 1",
  ]);
});

test("a row is tight if its slack does not show in its digits", () => {
  const forcing = (open) => {
    const point = { flows: { arcs: [0], commodities: [0], amounts: [4] }, open: [open] };
    return rowsOfArc(example("triangle"), point, 0).find(({ kind }) => kind === "forcing").state;
  };
  // 4 ≤ 4.0002 is printed as 4 ≤ 4, and 4 ≤ 4.001 in full.
  assert.deepEqual([1.00005, 1.00025].map(forcing), ["tight", "slack"]);
});

test("a strong LP breaks none of its rows, and they add up to its value", async () => {
  for (const instance of ["first", "hazardous-goods"].map(example)) {
    for (const point of await pointsOf(instance, "strong")) {
      const rows = [
        ...instance.arcs.flatMap((_, arc) => rowsOfArc(instance, point, arc)),
        ...instance.nodes.flatMap((_, node) => rowsOfNode(instance, point, node)),
      ];
      assert.deepEqual(rows.filter(({ state }) => state === "broken").map(brief), []);
      assert.ok(Math.abs(objectiveAt(instance, point).total / point.value - 1) < 1e-5);
    }
  }
});

test("a design of the wider problem counts modules, both directions and what is unserved", () => {
  const link = {
    from: "A",
    to: "B",
    capacity: 0,
    existing_capacity: 2,
    modules: [{ capacity: 4 }],
  };
  const instance = (direction) => ({
    nodes: [{ name: "A", capacity: 20 }, { name: "B" }],
    arcs: [{ ...link, direction }],
    commodities: [
      { origin: "A", destination: "B", demand: 7 },
      { origin: "B", destination: "A", demand: 5, penalty: 9 },
    ],
  });
  const point = {
    flows: { arcs: [0, 0], commodities: [0, 1], amounts: [7, -3] },
    open: [1],
    design: {
      modules: [{ arc: 1, module: 1, count: 2 }],
      unserved: [{ commodity: 2, node: 1, amount: 2 }],
    },
  };
  const slacks = (rows) => rows.map(({ kind, state, slack }) => `${kind} ${state} ${slack}`);
  assert.deepEqual(slacks(rowsOfArc(instance("shared"), point, 0)), ["capacity tight 0"]);
  assert.deepEqual(slacks(rowsOfArc(instance("each-way"), point, 0)), [
    "forward slack 3",
    "backward slack 7",
  ]);
  assert.deepEqual(slacks(rowsOfNode(instance("shared"), point, 0)), [
    "flow tight 0",
    "flow tight 0",
    "site slack 10",
  ]);
});
