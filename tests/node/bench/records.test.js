import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { faultOf } from "../../../bench/program.js";
import { keepIfRecord } from "../../../bench/records.js";
import {
  instancePath,
  needsSharedData,
  outsideVerdict,
  root,
  scratchFolder,
} from "../support/checkout.js";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));

/** One arc, whose only design costs 4 + 12 × 5 = 64. */
function oneArc(t) {
  const folder = scratchFolder(t);
  const file = join(folder, "one.dow");
  writeFileSync(file, "2 1 1\n1 2 5 20 4\n1 2 12\n");
  const design = { upper_bound: 64, open_arcs: [1], flows: [{ commodity: 1, arc: 1, amount: 12 }] };
  const keep = (bestKnown) =>
    keepIfRecord(folder, { solver: "native", instance: { name: "one", file, bestKnown } }, design);
  return { folder, file, keep };
}

test("a record is kept only beyond the rounding, and verifies", (t) => {
  const { folder, file, keep } = oneArc(t);
  assert.equal(keep(65), null);
  assert.equal(faultOf(file, read(keep(66))), null);
  assert.match(readFileSync(join(folder, "README.md"), "utf8"), /capscale verify .*one.json/);
  assert.equal(keep(66), null);
});

test("a new record passes the outside checker", needsSharedData, (t) => {
  const { file, keep } = oneArc(t);
  assert.equal(outsideVerdict(file, keep(66)), "valid\n");
});

const kept = join(root, "bench/records");
for (const name of readdirSync(kept).filter((entry) => entry.endsWith(".json"))) {
  test(`the record ${name} passes both verifiers`, needsSharedData, () => {
    const result = read(join(kept, name));
    const instance = instancePath(result.record.verify.match(/INSTANCES"\/(\S+)/)[1]);
    assert.equal(faultOf(instance, result), null);
    assert.equal(outsideVerdict(instance, join(kept, name)), "valid\n");
    assert.ok(result.upper_bound < result.record.best_known - 1);
  });
}
