// The page gives a call to the starter or to the whole solver, whichever it has.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { loadSolver } from "../../../dist/npm/index.js";
import { loadSolver as loadStarter } from "../../../dist/starter/index.js";
import { root } from "../support/checkout.js";

const [whole, starter] = await Promise.all([loadSolver(), loadStarter()]);
const methods = whole.methods.filter(({ algorithm }) => algorithm === "capacity-scaling");
const folder = join(root, "examples");
const untimed = (result) => JSON.stringify(result, (key, value) => (key === "seconds" ? 0 : value));

for (const name of readdirSync(folder).filter((file) => file.endsWith(".json"))) {
  test(`the starter reads, scales and verifies ${name} as the whole solver does`, async () => {
    const text = readFileSync(join(folder, name), "utf8");
    assert.deepEqual(await starter.read(text), await whole.read(text));
    // The page gives an instance with rules to the whole solver.
    if (JSON.parse(text).version > 2) return;
    assert.ok(methods.length >= 2);
    for (const { name: method } of methods) {
      const options = { method, iterations: 5 };
      if ("limits" in JSON.parse(text) || "failures" in JSON.parse(text)) {
        await assert.rejects(starter.solve(text, options), /auto does/);
        continue;
      }
      const result = await starter.solve(text, options);
      assert.equal(untimed(result), untimed(await whole.solve(text, options)));
      assert.deepEqual(await starter.verify(text, result), await whole.verify(text, result));
    }
  });
}
