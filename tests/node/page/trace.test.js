import assert from "node:assert/strict";
import { test } from "node:test";
import { Trace } from "../../../web/src/model/trace.js";

const ARCS = 1000;

/** Iteration n has the openness n on every arc, and a design that costs `costAt(n)`. */
function traceOf(iterations, budget, costAt = () => 1) {
  const trace = new Trace(budget);
  let best = Infinity;
  for (let iteration = 1; iteration <= iterations; iteration++) {
    const routed = { cost: costAt(iteration), open: new Uint8Array(ARCS) };
    best = Math.min(best, routed.cost);
    const openness = new Float32Array(ARCS).fill(iteration);
    trace.add({ iteration, upper_bound: best }, { openness, routed });
  }
  return trace;
}

test("a trace within its budget keeps every iteration", () => {
  const trace = traceOf(100, 1e6);
  for (let n = 1; n <= 100; n++) assert.equal(trace.at(n).openness[0], n);
});

test("a long trace stays within its budget, evenly thinned, with its first and last", () => {
  const [iterations, budget] = [5003, 1e6];
  const trace = traceOf(iterations, budget);
  const all = Array.from({ length: iterations }, (_, i) => i + 1);
  const kept = all.filter((n) => trace.at(n));
  assert.ok(kept.length * 5 * ARCS <= budget);
  assert.ok(kept.length * 5 * ARCS >= budget / 3);
  assert.deepEqual([kept[0], kept.at(-1)], [1, iterations]);
  for (const n of all) {
    assert.equal(
      trace.at(trace.nearest(n)).openness[0],
      kept.findLast((k) => k <= n),
    );
  }
});

test("the best design outlives the thinning of its iteration", () => {
  const trace = traceOf(5000, 1e6, (iteration) => (iteration === 38 ? 7 : 9));
  assert.equal(trace.at(38), null);
  assert.equal(trace.designCosting(7).cost, 7);
  assert.equal(trace.designCosting(9).cost, 9);
});

test("a design is found whichever worker reported first", () => {
  const trace = new Trace();
  for (const cost of [90, 100, 95]) trace.addBest({ cost, open: new Uint8Array(ARCS) });
  assert.deepEqual(
    [100, 95, 90].map((cost) => trace.designCosting(cost)?.cost),
    [100, 95, 90],
  );
});
