import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import fc from "fast-check";
import { PAPER_RULE, parseRule, RuleFault } from "../../../web/src/model/rule.js";
import { directSolver } from "../../../web/src/solver/direct.js";

const values = {
  capacity: 10,
  trueCapacity: 20,
  openness: 0.4,
  load: 4,
  lambda: 0.25,
  iteration: 3,
};
const solver = directSolver(await loadSolver());
const first = JSON.parse(readFileSync(new URL("../../../examples/first.json", import.meta.url)));

test("a rule is worked out as on paper", () => {
  for (const [formula, expected] of [
    [PAPER_RULE, 8.5],
    ["λ × load ＋ （１ − λ）* capacity", 8.5],
    ["2 * load ^ 2", 32],
    ["2 ^ 3 ^ 2", 512],
    ["load ^ -1", 0.25],
    ["openness < 0.5 && iteration >= 3 ? min(load, trueCapacity) : capacity", 4],
    ["sqrt(load) + abs(-1) + log(exp(0))", 3],
  ]) {
    assert.equal(parseRule(formula)(values), expected, formula);
  }
});

test("a fault is found with its place, and nothing is ever run as script", () => {
  for (const [formula, reason, at] of [
    [" ", "empty", 0],
    ["capacity * cap", "name", 11],
    ["(1 - lambda) capacity", "syntax", 13],
    ["(load + 1", "syntax", 9],
    ["lambda(load)", "function", 0],
    ["min(load)", "count", 0],
    ["load % 2", "operator", 5],
    ["-load ^ 2", "sign", 6],
    ["load.constructor", "syntax", 4],
    ["constructor('alert(1)')", "function", 0],
    ["'1'", "name", 0],
    ["1+".repeat(300), "long", 500],
  ]) {
    assert.throws(() => parseRule(formula), { reason, at }, formula);
  }
});

test("any text gives a number or a fault", () => {
  const pieces = [..."()+-*/^?:,.[]<>=!&| 12'", "load", "min", "this", "true", "λ"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((all) => all.join(""));
  const holds = (text) => {
    try {
      return typeof parseRule(text)(values) === "number";
    } catch (fault) {
      return fault instanceof RuleFault;
    }
  };
  fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 3000 });
});

test("the paper's rule, typed as a formula, repeats the built-in run", async () => {
  for (const method of ["strong", "weak"]) {
    const rowsOf = async (rule) => {
      const { result } = await solver.run(first, { method, rule });
      return result.iterations.map(({ seconds: _, ...row }) => row);
    };
    const builtIn = await rowsOf(undefined);
    assert.deepEqual(await rowsOf(PAPER_RULE), builtIn);
    assert.notDeepEqual(await rowsOf("load"), builtIn);
  }
});
