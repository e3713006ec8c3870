import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import fc from "fast-check";
import { newName, readAmount, readCapacity } from "../../../web/src/text/entries.js";
import * as edits from "../../../web/src/views/edit/edits.js";
import { advance, begin, redone, undone } from "../../../web/src/views/edit/history.js";

const text = readFileSync(
  new URL("../../../examples/hazardous-goods.json", import.meta.url),
  "utf8",
);
const hazardous = JSON.parse(text);
const exceptionsOf = ({ arcs }) => arcs.flatMap((arc) => arc.by_commodity ?? []);

test("removing a commodity renumbers the others' costs and limits", () => {
  assert.deepEqual(exceptionsOf(edits.removeCommodity(hazardous, 1)), [{ commodity: 2, limit: 4 }]);
});

test("removing a node takes its arcs and commodities with it", () => {
  const left = edits.removeNode(hazardous, 0);
  assert.equal(left.arcs.length, 5);
  assert.deepEqual(left.commodities, [{ origin: "Dairy", destination: "City", demand: 7 }]);
  assert.deepEqual(exceptionsOf(left), [{ commodity: 1, limit: 4 }]);
});

test("an exception that says nothing is dropped, and a ban is kept", () => {
  const banned = edits.changeException(hazardous, 0, 1, { limit: 0 });
  assert.deepEqual(banned.arcs[0].by_commodity, [{ commodity: 2, limit: 0 }]);
  assert.deepEqual(edits.changeException(banned, 0, 1, { limit: null }), hazardous);
});

test("new nodes take the first free letters", () => {
  let instance = edits.removeNode(edits.STARTER, 0);
  for (let i = 0; i < 27; i++) instance = edits.addNode(instance, { x: i, y: 0 });
  const names = instance.nodes.map(({ name }) => name);
  assert.deepEqual([...names.slice(0, 3), ...names.slice(-3)], ["B", "A", "C", "Z", "AA", "AB"]);
});

test("any series of edits leaves an instance that the solver reads, and can be undone", async () => {
  const solver = await loadSolver();
  const nameAt = ({ nodes }, n) => nodes[n % nodes.length].name;
  const moves = [
    (it, n) => edits.addNode(it, { x: n, y: 1 }),
    (it, n) => edits.changeNode(it, n % it.nodes.length, { name: `${nameAt(it, n)}'${n}` }),
    (it, n) => edits.addArc(it, nameAt(it, n), nameAt(it, n + 1)),
    (it, n) => edits.addCommodity(it, nameAt(it, n), nameAt(it, n + 2)),
    (it, n) =>
      edits.changeException(it, n % it.arcs.length, n % it.commodities.length, { limit: n }),
    (it, n) => edits.removeNode(it, n % it.nodes.length),
    (it, n) => edits.removeArc(it, n % it.arcs.length),
    (it, n) => edits.removeCommodity(it, n % it.commodities.length),
  ];
  const series = fc.array(fc.tuple(fc.constantFrom(...moves), fc.nat(50)), { maxLength: 12 });
  const holds = fc.asyncProperty(series, async (steps) => {
    let history = begin(hazardous);
    for (const [move, n] of steps) {
      const next = move(history.present, n);
      if (next.arcs.length > 0 && next.commodities.length > 0) history = advance(history, next);
    }
    const edited = history.present;
    assert.deepEqual((await solver.read(edited)).instance.commodities, edited.commodities);
    for (const _ of steps) history = undone(history);
    assert.deepEqual(history.present, JSON.parse(text));
    for (const _ of steps) history = redone(history);
    assert.equal(history.present, edited);
  });
  await fc.assert(holds, { seed: 1, numRuns: 100 });
});

test("a field guesses nothing", () => {
  assert.deepEqual(readAmount(" １２．５ "), { value: 12.5 });
  assert.deepEqual(readAmount("1e3"), { value: 1000 });
  for (const typed of ["", "1,500", "0x10", "NaN", "inf", "1 2"]) {
    assert.deepEqual(readAmount(typed), { fault: "number" }, typed);
  }
  assert.deepEqual(readAmount("-1"), { fault: "negative" });
  assert.deepEqual(readAmount("1e999"), { fault: "range" });
  assert.deepEqual(["INF", "∞", ""].map(readCapacity), [
    { value: null },
    { value: null },
    { fault: "capacity" },
  ]);
  assert.deepEqual(["A", "B", " "].map(newName(["A", "B"], "A")), [
    { value: "A" },
    { fault: "taken" },
    { fault: "empty" },
  ]);
});

test("a node's own cost stays on an arc only while it can be true", () => {
  const priced = edits.changeArc(edits.STARTER, 0, { unit_cost: 9, node_cost: 4 });
  const after = (change) => edits.changeArc(priced, 0, change).arcs[0].node_cost;
  assert.equal(after({ unit_cost: 5 }), 4);
  assert.equal(after({ unit_cost: 3 }), undefined);
  assert.equal(after({ from: "B", to: "A" }), undefined);
  assert.equal(after({ direction: "shared" }), undefined);
  assert.equal(edits.addArc(priced, "B", "A").arcs[1].node_cost, undefined);

  const two = edits.changeArc(edits.addCommodity(priced, "A", "B"), 0, { node_cost: [4, 2] });
  assert.deepEqual(edits.removeCommodity(two, 0).arcs[0].node_cost, [2]);
  assert.deepEqual(edits.addCommodity(two, "A", "B").arcs[0].node_cost, [4, 2, 0]);
});
