import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { DETOUR, SMALL_RECIPE } from "../support/instances.js";

const solver = await loadSolver();
const instance = await solver.generate(SMALL_RECIPE);
const paper = ({ capacity, openness, lambda }) =>
  lambda * capacity * openness + (1 - lambda) * capacity;

async function trace(options) {
  const rows = [];
  const onIteration = ({ seconds: _, ...row }) => rows.push(row);
  await solver.solve(instance, { iterations: 30, detail: true, onIteration, ...options });
  return rows;
}

for (const method of ["strong", "weak"]) {
  test(`the paper's rule as a function repeats ${method} to the last bit`, async () => {
    for (const asPrinted of [false, true]) {
      const builtIn = await trace({ method, asPrinted });
      assert.deepEqual(await trace({ method, asPrinted, nextCapacity: paper }), builtIn);
    }
  });

  test(`${method} survives rules that make no sense`, async () => {
    const rules = [() => 0, () => 1e300, ({ iteration, arc }) => ((iteration + arc) % 2) * 1e9];
    for (const nextCapacity of rules) {
      const result = await solver.solve(instance, { method, iterations: 12, nextCapacity });
      assert.deepEqual((await solver.verify(instance, result)).faults, []);
    }
  });
}

test("a result says that a rule was used, and only then", async () => {
  const options = { method: "weak", iterations: 3 };
  const builtIn = await solver.solve(instance, options);
  const mine = await solver.solve(instance, { ...options, nextCapacity: paper });
  assert.equal("custom_rule" in builtIn.settings, false);
  assert.deepEqual(mine.settings, { ...builtIn.settings, custom_rule: true });
});

test("a rule hears each arc's figures, and its answer is the next capacity", async () => {
  const heard = [];
  const nextCapacity = (arc) => heard.push(arc) && arc.capacity / 2;
  await solver.solve(DETOUR, { method: "weak", iterations: 2, lambda: 0.3, nextCapacity });
  const second = { arc: 2, trueCapacity: 10, load: 5, lambda: 0.3 };
  assert.deepEqual(
    heard.filter(({ arc }) => arc === 2),
    [
      { ...second, capacity: 10, openness: 0.5, iteration: 1 },
      { ...second, capacity: 5, openness: 1, iteration: 2 },
    ],
  );
});

test("a value that is no capacity rejects the call, naming the arc and the iteration", async () => {
  for (const value of [-1, NaN, Infinity, undefined, "5"]) {
    const nextCapacity = (arc) => (arc.arc === 4 && arc.iteration === 3 ? value : paper(arc));
    await assert.rejects(solver.solve(instance, { method: "strong", nextCapacity }), {
      kind: "input",
      message: /arc 4 in iteration 3/,
    });
  }
});

test("what a rule throws reaches the caller, and other methods refuse a rule", async () => {
  const mine = new RangeError("mine");
  const nextCapacity = () => {
    throw mine;
  };
  await assert.rejects(solver.solve(instance, { method: "weak", nextCapacity }), mine);
  await assert.rejects(solver.solve(instance, { nextCapacity: paper }), /strong and weak/);
});
