import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";

const inRepository = (path) => new URL(`../../../${path}`, import.meta.url);
const textOf = (path) => readFileSync(inRepository(path), "utf8");
const example = (id) => JSON.parse(textOf(`examples/${id}.json`));
const solver = await loadSolver();

for (const name of readdirSync(inRepository("examples")).filter((each) => each.endsWith(".json"))) {
  test(`${name} has a title and positions, and a design that verifies`, async () => {
    const id = name.replace(".json", "");
    const instance = example(id);
    assert.ok(JSON.parse(textOf("web/src/text/messages/examples.json"))[`example.${id}`]);
    assert.ok(instance.nodes.every(({ x, y }) => Number.isFinite(x + y)));
    // Capacity scaling takes no rules.
    const options =
      instance.version < 3 ? { method: "strong", iterations: 30 } : { method: "auto" };
    const result = await solver.solve(instance, options);
    assert.notEqual(result.upper_bound, null);
    assert.deepEqual((await solver.verify(instance, result)).faults, []);
  });
}

// The expected figures are GLPK's on the arc model, written out apart from this code.
test("the first screen starts fractional, fails at times, and improves to the optimum", async () => {
  const rows = [];
  await solver.solve(example("first"), {
    method: "strong",
    detail: true,
    onIteration: (row) => rows.push(row),
  });
  const fractional = ({ detail }) => detail.openness.filter((y) => y > 0.05 && y < 0.95).length;
  assert.equal(fractional(rows[0]), 11);
  assert.equal(fractional(rows.at(-1)), 0);
  assert.ok(rows.some(({ outcome }) => outcome === "infeasible"));
  assert.deepEqual(
    [...new Set(rows.map((row) => Math.round(row.upper_bound)))],
    [923, 906, 847, 746],
  );
  assert.equal(rows.find((row) => row.upper_bound < 747).iteration, 14);
});
