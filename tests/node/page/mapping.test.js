import assert from "node:assert/strict";
import { test } from "node:test";
import { closed, columnsShown, moved, samplesOf } from "../../../web/src/model/mapping/columns.js";
import { carriedOver } from "../../../web/src/model/mapping/merging.js";
import { boundsOf, columnAt, lettersOf } from "../../../web/src/model/mapping/ranges.js";
import { renamed, withoutTables } from "../../../web/src/model/mapping/tables.js";
import { withoutQuestions } from "../../../web/src/model/mapping/text.js";

/** As the solver gets it, without the keys that are undefined. */
const plain = (value) => JSON.parse(JSON.stringify(value));
const mapping = (tables, rest) => ({ format: "capscale-mapping", version: 1, tables, ...rest });
const sheetWith = (...lines) => ({
  file: "in.csv",
  sheet: null,
  rows: lines.map((line, index) => ({ row: index + 1, cells: line.split(",") })),
  rowCount: lines.length,
  columnCount: Math.max(...lines.map((line) => line.split(",").length)),
});

test("ranges are read as a spreadsheet writes them", () => {
  assert.deepEqual([0, 25, 26, 701, 702].map(lettersOf), ["A", "Z", "AA", "ZZ", "AAA"]);
  assert.deepEqual(["A", "z", "AA", "AAA"].map(columnAt), [0, 25, 26, 702]);
  assert.deepEqual(boundsOf("B3:F"), { top: 3, left: 1, bottom: Infinity, right: 5 });
  assert.deepEqual(["F3:B9", "B9:F3", "B0", "3", ""].map(boundsOf), Array(5).fill(null));
});

const SHEET = sheetWith("Start,End,Cost", "A,B,1", "Cost,Note,Start", "2,x,B");
const START = { at: "A", heading: "Start", meaning: "from" };
const COST = { at: "C", heading: "Cost", meaning: "unit_cost", factor: 2 };
const ROOM = { value: 9, meaning: "capacity" };
const ARCS = { name: "arcs", describes: "arcs", range: "A1:C2", columns: [START, COST, ROOM] };

test("a column that the mapping leaves out is offered in its place", () => {
  const shown = columnsShown(ARCS, SHEET).map(({ column, index }) => [column.heading, index]);
  assert.deepEqual(shown, [
    ["Start", 0],
    ["End", -1],
    ["Cost", 1],
    [undefined, 2],
  ]);
});

test("an open range ends above the next table, and its samples with it", () => {
  const sheet = sheetWith("Plant,Supply", "Elm,4", "Total,4", "", "From,To,Cost", "Elm,Oak,1");
  const tables = [{ range: "A1", skip: ["Total"] }, { range: "A5" }];
  const [plants, lanes] = tables.map((table) => closed(table, tables, [sheet]));
  assert.deepEqual([plants.range, lanes.range], ["A1:B3", "A5:C6"]);
  assert.deepEqual(samplesOf({ at: "A" }, plants, sheet), ["Elm"]);

  const beside = [{ range: "A1:B" }, { range: "C5" }];
  assert.equal(closed(beside[0], beside, [sheet]).range, "A1:B6");
  assert.equal(closed(tables[1], tables, [{ ...sheet, rowCount: 900 }]).range, "A5:C900");
});

test("in another range or layout, meanings follow their headings", () => {
  const columnsIn = (change) => plain(moved(ARCS, change, [SHEET]).columns);
  assert.deepEqual(columnsIn({ range: "A3:C4" }), [
    { ...START, at: "C" },
    { ...COST, at: "A" },
    ROOM,
  ]);
  assert.deepEqual(columnsIn({ range: "B1:C2" }), [COST, ROOM]);
  assert.deepEqual(columnsIn({ range: "A1:C4", layout: "transposed" }), [
    { ...START, at: 1 },
    { ...COST, at: 3 },
    ROOM,
  ]);
  assert.deepEqual(columnsIn({ layout: "matrix" }), [
    START,
    { at: "header", meaning: "to" },
    { at: "cells", meaning: "unit_cost" },
    ROOM,
  ]);
});

test("edits, removals and dismissals outlast a new proposal", () => {
  const notes = { name: "notes", describes: "nothing", range: "E1" };
  const orders = { name: "orders", describes: "demands", file: "new.csv", range: "A1" };
  const limit = {
    name: "limit",
    describes: "limits",
    columns: [{ value: 1, meaning: "max_open" }],
  };
  const end = { at: "B", heading: "End", meaning: "to" };
  const cost = { ...COST, factor: 5 };
  const merged = carriedOver(
    mapping([{ ...ARCS, name: "roads", columns: [START, cost] }, limit], {
      open: ["answered", "left"],
    }),
    mapping([ARCS, notes], { open: ["answered", "dismissed", "left"] }),
    mapping([{ ...ARCS, columns: [START, end, { ...COST, unit: "EUR" }, ROOM] }, notes, orders], {
      open: ["dismissed", "left", "new"],
      two_way: "shared",
    }),
  );
  const roads = { ...ARCS, name: "roads", columns: [START, { ...cost, unit: "EUR" }, end] };
  assert.deepEqual(
    plain(merged),
    mapping([roads, limit, orders], { open: ["left", "new"], two_way: "shared" }),
  );
});

test("references follow a table's name, and a limit never widens when its table goes", () => {
  const tables = (name) => [
    { name, describes: "nodes" },
    { name: "lanes", describes: "lanes", columns: [{ value: name, meaning: "from" }] },
    { name: "arcs", describes: "arcs", columns: [{ ...START, refers_to: [name] }] },
    { name: "limit", describes: "limits", covers: [name] },
  ];
  const before = mapping(tables("plants"), { sources: ["plants"] });
  assert.deepEqual(
    plain(renamed(before, "plants", "works")),
    mapping(tables("works"), { sources: ["works"] }),
  );
  const after = plain(withoutTables(before, ({ name }) => name === "plants"));
  assert.deepEqual(
    [after.sources, after.tables[1].columns, after.tables[2].covers],
    [undefined, [START], ["plants"]],
  );
});

test("a file's open questions are kept apart from what the solver reads", () => {
  const { file, open } = withoutQuestions(JSON.stringify(mapping([ARCS], { open: ["why?"] })));
  assert.deepEqual([JSON.parse(file.data), open], [mapping([ARCS]), ["why?"]]);
  assert.equal(withoutQuestions("{ broken").file.data, "{ broken");
});
