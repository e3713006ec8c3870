import assert from "node:assert/strict";
import { test } from "node:test";
import { csv } from "../../../web/src/storage/csv.js";
import { designCsv, flowsCsv, iterationsCsv } from "../../../web/src/storage/result-tables.js";

const lines = (text) => text.slice(1).trimEnd().split("\r\n");

const INSTANCE = {
  nodes: [{ name: "A" }, { name: "=B" }],
  arcs: [
    { from: "A", to: "=B", unit_cost: 9, capacity: 5, fixed_cost: 7 },
    {
      from: "A",
      to: "=B",
      unit_cost: 2,
      capacity: null,
      fixed_cost: 10,
      by_commodity: [{ commodity: 2, unit_cost: 3 }],
    },
  ],
  commodities: [
    { origin: "A", destination: "=B", demand: 4 },
    { origin: "A", destination: "=B", demand: 1.5 },
  ],
};
const DESIGN = {
  open_arcs: [2],
  flows: [
    { commodity: 1, arc: 2, amount: 4 },
    { commodity: 2, arc: 2, amount: 1.5 },
  ],
};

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

test("the design's and the flows' costs use each commodity's own unit cost", () => {
  assert.deepEqual(lines(designCsv(INSTANCE, DESIGN)), [
    "arc,from,to,open,capacity,flow,fixed_cost_paid,flow_cost",
    "1,A,'=B,0,5,0,0,0",
    "2,A,'=B,1,inf,5.5,10,12.5",
  ]);
  assert.deepEqual(lines(flowsCsv(INSTANCE, DESIGN)).slice(1), [
    "1,A,'=B,2,A,'=B,4,8",
    "2,A,'=B,2,A,'=B,1.5,4.5",
  ]);
});

test("a lower bound taken on trust says so in its heading", () => {
  const rows = [
    { iteration: 1, phase: "scaling", seconds: 0.5, lower_bound: 20, upper_bound: null },
  ];
  assert.match(iterationsCsv(rows, false), /,lower_bound,.*\r\n1,scaling,0.5,20,,/);
  assert.match(iterationsCsv(rows, true), /,reported_lower_bound,/);
});
