import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { checkClaim, measure } from "../../../bench/measure.js";
import { runMeasured } from "../../../bench/process.js";
import { writeSection } from "../../../bench/report/markdown.js";
import { Results } from "../../../bench/results.js";

const folder = mkdtempSync(join(tmpdir(), "capscale-bench-test-"));
after(() => rmSync(folder, { recursive: true }));

// Arc 3 alone costs 4 + 12 × 5 = 64; all three cost 24 + 10 × 2 + 2 × 5 = 54.
const file = join(folder, "triangle.dow");
writeFileSync(file, "3 3 1\n1 2 1 10 10\n2 3 1 10 10\n1 3 5 20 4\n1 3 12\n");
const instance = { name: "triangle", file, bestKnown: 54 };
const direct = { upper_bound: 64, open_arcs: [3], flows: [{ commodity: 1, arc: 3, amount: 12 }] };

function skipWithout(...programs) {
  const missing = programs.find((name) => spawnSync(name, ["--version"], { input: "" }).error);
  return { skip: missing && `${missing} is not installed` };
}

const NEEDS = {
  native: [],
  wasm: [],
  highs: [],
  "highs-native": ["highs"],
  scip: ["scip"],
  cbc: ["cbc"],
  glpk: ["glpsol"],
};
for (const [solver, programs] of Object.entries(NEEDS)) {
  test(`${solver} gives a design that verifies`, skipWithout("time", ...programs), async () => {
    const { measurement, claim } = await measure({ solver, instance, limit: 600 });
    assert.equal(measurement.status, "optimal", measurement.fault);
    assert.ok(Math.abs(measurement.cost - 54) < 1e-6);
    assert.ok(Math.abs(measurement.lowerBound - 54) < 1e-4);
    assert.deepEqual(claim.open_arcs, [1, 2, 3]);
    assert.ok(measurement.megabytes > 0);
  });
}

test(
  "a design from the model grouped by origin gets flows that verify",
  skipWithout("time"),
  async () => {
    const twoSinks = join(folder, "two-sinks.dow");
    // Arcs 1 and 2 carry 4 and 3 units, for 20 + 7; arcs 1 and 3 would cost 14 + 1 + 15.
    writeFileSync(twoSinks, "3 3 2\n1 2 1 10 10\n2 3 1 10 10\n1 3 5 20 4\n1 2 1\n1 3 3\n");
    const job = { solver: "highs", instance: { file: twoSinks, bestKnown: 27 }, limit: 600 };
    const { measurement, claim } = await measure({ ...job, options: { byOrigin: true } });
    assert.equal(measurement.cost, 27, measurement.fault);
    assert.equal(claim.flows.length, 3);
  },
);

test("a process past its deadline is killed", skipWithout("time"), async () => {
  assert.equal((await runMeasured(["sleep", "600"], 0.05, folder)).killed, true);
});

test("a wrong design or bound is not believed", () => {
  checkClaim(instance, { ...direct, lower_bound: 54 });
  assert.throws(() => checkClaim(instance, { ...direct, upper_bound: 60 }), /64/);
  assert.throws(() => checkClaim(instance, { ...direct, lower_bound: 56 }), /exceeds/);
});

test("infeasibility is believed only where no design is known", () => {
  const none = { status: "infeasible", upper_bound: null, lower_bound: null };
  assert.throws(() => checkClaim(instance, none), /called infeasible/);
  checkClaim({ ...instance, feasibility: "unknown" }, none);
  checkClaim({ ...instance, feasibility: "infeasible" }, none);
  assert.throws(() => checkClaim({ ...instance, feasibility: "infeasible" }, direct), /a design/);
});

test("a design that survives a failure is verified with its reroutes", () => {
  const fragile = { ...instance, file: join(folder, "fragile.json"), bestKnown: null };
  const arc = { from: "A", to: "B", unit_cost: 1, capacity: 5, fixed_cost: 10 };
  const network = {
    ...{ format: "capscale-instance", version: 3, nodes: [{ name: "A" }, { name: "B" }] },
    ...{ arcs: [arc, arc], failures: [{ arcs: [1] }] },
    commodities: [{ origin: "A", destination: "B", demand: 3 }],
  };
  writeFileSync(fragile.file, JSON.stringify(network));
  const over = (number) => [{ commodity: 1, arc: number, amount: 3 }];
  const claim = { upper_bound: 23, open_arcs: [1, 2], flows: over(1) };
  assert.throws(() => checkClaim(fragile, claim), /failure 1/);
  checkClaim(fragile, { ...claim, reroutes: [{ failure: 1, commodities: [1], flows: over(2) }] });
});

test("results survive a cut-off line, and belong to one machine", (context) => {
  context.mock.method(console, "error", () => {});
  const path = join(folder, "results.jsonl");
  const job = (seed) => ({ solver: "wasm", instance, limit: 3, seed });
  new Results(path, "here").add(job(1), { cost: 64 });
  appendFileSync(path, '{"version":1,"ke');
  new Results(path, "here").add(job(2), { cost: 54 });
  const costs = (machine) => [1, 2, 3].map((s) => new Results(path, machine).find(job(s))?.cost);
  assert.deepEqual(costs("here"), [64, 54, undefined]);
  assert.deepEqual(costs("there"), [undefined, undefined, undefined]);
});

test("a section is replaced between its markers, and nothing else is", () => {
  const page = join(folder, "page.md");
  writeFileSync(page, "before\n<!-- bench:a -->\nold\n<!-- /bench:a -->\nafter\n");
  writeSection(page, "a", "$& new");
  const expected = "before\n<!-- bench:a -->\n\n$& new\n\n<!-- /bench:a -->\nafter\n";
  assert.equal(readFileSync(page, "utf8"), expected);
});
