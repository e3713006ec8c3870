// The example of 150 customers, and the lesson on it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { depotTables } from "../../../scripts/depots/tables.js";

const textOf = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const tables = textOf("examples/depots/france.csv");
const solver = await loadSolver();

test("the example and its lesson hold what the script writes", () => {
  assert.equal(tables, depotTables());
  const lesson = JSON.parse(textOf("web/src/text/lessons/15-price-of-a-rule.json"));
  assert.equal(lesson.instance.tables, tables);
});

test("its study has a design for every variant, and four depots are best", async () => {
  const study = textOf("examples/depots/study.json");
  const { variants } = await solver.compare(tables, { study, timeLimit: 60 });
  assert.deepEqual([...new Set(variants.map(({ state }) => state))], ["optimal"]);
  const [today, best, ...others] = variants.map(({ upper_bound }) => upper_bound);
  // HiGHS's optima for two to six depots, on the models that `convert --to lp` writes.
  const optima = [8728929.95, 7781074.48, 7623552.64, 7771620.41, 8123997.0];
  for (const [index, optimum] of optima.entries()) {
    assert.ok(Math.abs(others[index] - optimum) < 1e-6 * optimum, `${index + 2} depots`);
  }
  assert.ok(Math.abs(best - optima[2]) < 1e-6 * best);
  assert.ok(today > 1.1 * best);
});
