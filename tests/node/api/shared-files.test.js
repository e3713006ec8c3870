import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { inputPath, instancePath, needsSharedData } from "../support/checkout.js";

const solver = await loadSolver();

const near = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) <= 1e-6 * expected, `${actual} is not ${expected}`);

async function checkOptimum(input, optimum) {
  for (const method of ["exact", "auto"]) {
    near((await solver.solve(input, { method, timeLimit: 600 })).upper_bound, optimum);
  }
}

const CHECKS = {
  optimum: (files, expected) => checkOptimum(files, Number(expected)),
  infeasible: async (files) => assert.equal((await solver.solve(files)).status, "infeasible"),
  refused: (files, expected) =>
    assert.rejects(solver.solve(files), ({ kind, message }) => {
      assert.equal(kind, "input");
      assert.match(message.replaceAll(files[0].name, ""), new RegExp(expected, "i"));
      return true;
    }),
};

test("files as people save them have their expected outcomes", needsSharedData, async (t) => {
  const rows = readFileSync(inputPath("expected.csv"), "utf8").trim().split("\n").slice(1);
  assert.ok(rows.length > 0);
  for (const [names, outcome, expected] of rows.map((row) => row.split(","))) {
    const files = names.split(" ").map((name) => ({ name, data: readFileSync(inputPath(name)) }));
    await t.test(`${names}: ${outcome}`, () => CHECKS[outcome](files, expected));
  }
});

test("other tools' files give their published values", needsSharedData, async () => {
  const file = (name) => readFileSync(instancePath(`other/${name}`));
  near((await solver.bound(file("p33.dat"), { relaxation: "strong" })).lower_bound, 511953.9875);
  await checkOptimum(file("larsen_oneSrcOneSnk.dow"), 9600);
  await checkOptimum(file("larsen_oneSrcOneSnk.std"), 9600);
  await checkOptimum(file("flowty_r01.1.txt"), 74079);
  await checkOptimum(file("larsen_eqSrcsEqSnks.std"), 10120);
});
