import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { loadSolver } from "capscale";
import {
  instancePath,
  needsSharedData,
  program,
  scratchFolder,
  wideVerdict,
} from "../support/checkout.js";

const solver = await loadSolver();

const FRONTS = {
  WebAssembly: (file, method) => solver.solve(readFileSync(file, "utf8"), { method }),
  native(file, method) {
    const ending = spawnSync(program, ["solve", file, "--json", "--method", method], {
      encoding: "utf8",
    });
    if (ending.stdout === "") throw new Error(ending.stderr);
    return JSON.parse(ending.stdout);
  },
};

for (const [front, solve] of Object.entries(FRONTS)) {
  test(
    `${front}: each method's wide results pass the outside checker`,
    needsSharedData,
    async (t) => {
      const saved = join(scratchFolder(t), "result.json");
      const rows = readFileSync(instancePath("../wide/expected.csv"), "utf8")
        .trim()
        .split("\n")
        .slice(1);
      assert.ok(rows.length > 0);
      for (const [name, optimum] of rows.map((row) => row.trim().split(","))) {
        const file = instancePath(`../wide/${name}`);
        for (const method of [
          "auto",
          "exact",
          "strong",
          "weak",
          "branch-and-cut",
          "slope",
          "slope-lagrangian",
        ]) {
          let result;
          try {
            result = await solve(file, method);
          } catch (error) {
            assert.match(
              error.message,
              /slope\S* does not take (modules|two-way links|penalties); auto does/,
            );
            continue;
          }
          writeFileSync(saved, JSON.stringify(result));
          const verdict = wideVerdict(file, saved, optimum);
          assert.equal(verdict.status, 0, `${name}, ${method}: ${verdict.stdout}${verdict.stderr}`);
          if (method !== "auto" && method !== "exact") continue;
          assert.equal(result.status, "optimal", `${name}, ${method}`);
          assert.ok(Math.abs(result.upper_bound - optimum) <= 1e-6 * optimum, `${name}, ${method}`);
        }
      }
    },
  );
}
