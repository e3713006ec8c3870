import assert from "node:assert/strict";
import { test } from "node:test";
import { withBlanks, writtenAlike } from "../../../web/src/views/lessons/solving/blanks.js";
import { evaluate } from "../../../web/src/views/lessons/solving/expression.js";
import { complaintOf } from "../support/messages.js";

const scope = { y: [0.2, 1, 0], rows: [{ cost: null }, { cost: 9 }, { cost: 7 }], name: "**A**" };

test("formulas count from 1, and work on whole lists", () => {
  for (const [formula, expected] of [
    ["1 + 2 * -3", -5],
    ["y[1]", 0.2],
    ["y[[3, 2]]", [0, 1]],
    ["rows.cost", [null, 9, 7]],
    ["min(rows.cost) + max(y) + sum(rows.cost)", 24],
    ["where(y > 0 && y < 1)", [1]],
    ["count(!(y == 0))", 2],
    ["10 / [2, 5] - [1, 1]", [4, 1]],
    ["last(rows).cost", 7],
    ["find([[1], [1, 2]], [1, 2])", 2],
    ["round(percent(150, 120))", 25],
    ["same(y, [0.2, 1]) || has(y, 3) || all(y > 0)", false],
  ]) {
    assert.deepEqual(evaluate(formula, scope), expected, formula);
  }
});

test("rounding noise decides no comparison", () => {
  const outcomes = ["==", "!=", "<", ">", "<=", ">="].map((op) =>
    evaluate(`0.1 + 0.2 ${op} 0.3`, {}),
  );
  assert.deepEqual(outcomes, [true, false, false, false, true, true]);
});

test("a faulty formula is named, with its cause", () => {
  for (const [formula, cause] of [
    ["z", 'there is no "z"'],
    ["y[0]", "a list of 3 has no item 0"],
    ["rows[1].cost < 5", "expected a number, found null"],
    ["1 / 0", "expected a number, found Infinity"],
    ["y + [1]", "the lists differ in length"],
    ["rows[1].constructor", 'there is no "constructor"'],
    ["mean(y)", 'there is no "mean"'],
    ["1 + #", "this cannot be read at character 5"],
    ["y ? 1 : 2", "this is not one formula"],
    ["1 2", "this is not one formula"],
  ]) {
    const work = () => evaluate(formula, scope);
    assert.equal(complaintOf(work), `{${formula}}: ${cause}`);
    assert.match(complaintOf(work, "ja"), /^\{.*\}：.*[ぁ-ん]/);
  }
});

test("blanks are filled outside TeX only, and their values stay apart from the markup", () => {
  const { text, params } = withBlanks("{name} $10^{90}$ {1000 + 1 / 3}", scope);
  assert.equal(text, "{at0} $10^{90}$ {at17}");
  assert.deepEqual(params, { at0: "**A**", at17: "1,000.33" });
});

test("a column's decimal points line up", () => {
  assert.deepEqual(writtenAlike([0, 2.4, 1234.567, null]), ["0.00", "2.40", "1,234.57", "–"]);
  assert.deepEqual(writtenAlike([3, 10, "St. Ives"]), ["3", "10", "St. Ives"]);
});
