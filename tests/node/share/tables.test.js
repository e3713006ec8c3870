import assert from "node:assert/strict";
import { test } from "node:test";
import { csv } from "../../../web/src/storage/csv.js";
import { iterationsCsv } from "../../../web/src/storage/result-tables.js";

const lines = (text) => text.slice(1).trimEnd().split("\r\n");

test("a table starts with a byte-order mark, and keeps numbers exact", () => {
  assert.equal(
    csv(["a", "b", "c"], [[-0.1 - 0.2, null, "東京"]]),
    "\uFEFFa,b,c\r\n-0.30000000000000004,,東京\r\n",
  );
});

test("no name starts a formula, whatever the spreadsheet's separator", () => {
  for (const [name, cell] of [
    ["=1+1", "'=1+1"],
    ["+1", "'+1"],
    ["-1", "'-1"],
    ["@SUM(A1)", "'@SUM(A1)"],
    ["＝1", "'＝1"],
    [" =1", `"' =1"`],
    ["a;=1+1", `"a;'=1+1"`],
    ["a\t=1", `"a\t'=1"`],
    ['The "Old" Mill, West', '"The ""Old"" Mill, West"'],
    ["North-East", "North-East"],
  ]) {
    assert.equal(lines(csv(["name"], [[name]]))[1], cell);
  }
});

test("a lower bound taken on trust says so in its heading", () => {
  const rows = [
    { iteration: 1, phase: "scaling", seconds: 0.5, lower_bound: 20, upper_bound: null },
  ];
  assert.match(iterationsCsv(rows, false), /,lower_bound,.*\r\n1,scaling,0.5,20,,/);
  assert.match(iterationsCsv(rows, true), /,reported_lower_bound,/);
});
