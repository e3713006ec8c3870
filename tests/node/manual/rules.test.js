// The worked examples of the rules in docs/problem.md.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { program } from "../support/checkout.js";
import { textOf } from "../support/manual.js";

test("each rule's example has the optimum that the manual states", () => {
  const page = textOf("docs/problem.md");
  const rules = page.slice(page.indexOf("## Rules"));
  const examples = [...rules.matchAll(/^```json\n([^`]*)```\n\nThe optimum is (\d+)/gm)];
  assert.equal(examples.length, rules.split("```json").length - 1);
  const network = JSON.parse(examples[0][1]);
  const solved = (field, method) => {
    const input = JSON.stringify({ ...network, ...JSON.parse(`{${field}}`) });
    const flags = ["solve", "-", "--json", "--method", method];
    return JSON.parse(spawnSync(program, flags, { input, encoding: "utf8" }).stdout);
  };
  for (const [, code, optimum] of examples) {
    for (const method of ["auto", "exact"]) {
      const result = solved(code.startsWith("{") ? "" : code, method);
      assert.equal(result.status, "optimal", code);
      assert.ok(Math.abs(result.upper_bound - Number(optimum)) < 1e-6, code);
    }
  }
  const [, field, message] = rules.match(/With `("limits".*?)`.*\n\n```text\n(.*)/);
  const { infeasibility } = solved(field, "auto");
  assert.deepEqual([infeasibility.kind, infeasibility.message], ["rule", message]);
});
