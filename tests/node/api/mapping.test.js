import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";

const solver = await loadSolver();

/** Twelve units cross one arc at 2 each, and it costs 5 to open: 29. */
const FILES = [
  { name: "a.txt", data: "1 2 2 20 5\n" },
  { name: "b.txt", data: "1;2;12\n" },
];
const columnsOf = (...meanings) => meanings.map((meaning, c) => ({ at: "ABCDE"[c], meaning }));
const MAPPING = {
  format: "capscale-mapping",
  version: 1,
  tables: [
    ["a.txt", "spaces", "arcs", columnsOf("from", "to", "unit_cost", "capacity", "fixed_cost")],
    ["b.txt", ";", "demands", columnsOf("origin", "destination", "demand")],
  ].map(([file, separator, describes, columns]) => ({
    ...{ name: describes, file, range: "A1", header: false, separator, describes, columns },
  })),
};

test("a mapping is an object, text, bytes, a file, or one of the files", async () => {
  const text = JSON.stringify(MAPPING);
  const file = { name: "m.json", data: text };
  for (const mapping of [MAPPING, text, Buffer.from(`\ufeff${text}`, "utf16le"), file]) {
    assert.equal((await solver.solve(FILES, { mapping })).upper_bound, 29);
  }
  assert.equal((await solver.solve([file, ...FILES])).upper_bound, 29);
  assert.deepEqual((await solver.preview(FILES, { mapping: file })).flags, ["--mapping", "m.json"]);
  await assert.rejects(solver.read([file, ...FILES], { mapping: text }), /second mapping/);
  await assert.rejects(solver.read(text), /this is a mapping/);
  await assert.rejects(solver.read(FILES, { mapping: 3 }), /mapping must be a mapping/);
  await assert.rejects(solver.read(FILES, { answers: { a: 1 } }), /answers must be an object/);
});

test("a format without tables takes no mapping and no answers", async () => {
  const json = await solver.generate({ nodes: 3, arcs: 4, commodities: 1 });
  await assert.rejects(solver.read(json, { mapping: MAPPING }), /no tables to map/);
  await assert.rejects(solver.read(json, { answers: { a: "b" } }), /no tables to answer/);
  const { mapping, sheets } = await solver.preview(json);
  assert.deepEqual([mapping, sheets], [null, []]);
});

test("files that are not recognised get a mapping to fill in", async () => {
  await assert.rejects(solver.read(FILES), /not recognised[\s\S]*\n.*mapping.*templates\.$/);
  const { mapping, sheets } = await solver.preview(FILES);
  assert.deepEqual(
    sheets.map(({ separator, rows }) => [separator, rows]),
    [
      ["spaces", [{ row: 1, cells: ["1", "2", "2", "20", "5"] }]],
      [";", [{ row: 1, cells: ["1", "2", "12"] }]],
    ],
  );
  for (const [t, table] of mapping.tables.entries()) {
    assert.equal(table.describes, "nothing");
    table.describes = MAPPING.tables[t].describes;
    for (const [c, column] of table.columns.entries()) {
      column.meaning = MAPPING.tables[t].columns[c].meaning;
      assert.ok(solver.meaningsOf[table.describes].includes(column.meaning));
    }
  }
  assert.equal((await solver.solve(FILES, { mapping })).upper_bound, 29);
});

test("a wrong mapping's preview shows the tables that it can", async () => {
  const mapping = structuredClone(MAPPING);
  mapping.tables[0].sheet = "Elsewhere";
  const { error, tables, needsReview } = await solver.preview(FILES, { mapping });
  assert.match(error.message, /a\.txt, Elsewhere/);
  assert.ok(needsReview);
  assert.deepEqual(
    tables.map(({ name, mappedTable, columns, rows }) => [name, mappedTable, columns.length, rows]),
    [
      ["arcs", 0, 5, []],
      ["demands", 1, 3, [["1", "2", "12"]]],
    ],
  );
  const incomplete = structuredClone(MAPPING);
  incomplete.tables[1].columns[2] = { at: "C" };
  const lacking = await solver.preview(FILES, { mapping: incomplete });
  assert.match(lacking.error.message, /needs a column .*demand/);
  const columns = { [lacking.tables[1].columns[2].key]: "demand" };
  assert.equal((await solver.solve(FILES, { mapping: incomplete, columns })).upper_bound, 29);
  const malformed = await solver.preview(FILES, { mapping: "{" });
  assert.deepEqual([malformed.mapping, malformed.sheets.length], [null, 2]);
  assert.match(malformed.error.message, /^the mapping/);
});

test("a question of the reader points at the preview's column, and has answers", async () => {
  const files = [{ name: "a.txt", data: "1 2 2 -1 5\n" }, FILES[1]];
  const { questions, tables } = await solver.preview(files, { mapping: MAPPING });
  const [{ table, column, answers }] = questions;
  assert.equal(tables[table].columns[column].meaning, "capacity");
  const result = await solver.solve(files, { mapping: MAPPING, ...answers[0].options });
  assert.equal(result.upper_bound, 29);
});

test("a sheet shows its first cells under the numbers of their lines", async () => {
  const wide = Array.from({ length: 40 }, (_, c) => c).join(",");
  const { sheets } = await solver.preview(`"x\ny",z\n${`${wide}\n`.repeat(100)}`);
  const [{ rows, rowCount, columnCount }] = sheets;
  assert.deepEqual([rows.length, rowCount, columnCount], [60, 102, 40]);
  assert.deepEqual([rows[1].row, rows[1].cells.length], [3, 30]);
});

const lane = (from, to, more) => ({ from, to, unit_cost: 1, capacity: 9, fixed_cost: 0, ...more });
const previewOf = (parts) => solver.preview({ format: "capscale-instance", version: 3, ...parts });

test("the summary of a supply chain sets supply against demand", async () => {
  const product = (id, amount, demand) => ({
    id,
    sources: [{ node: "P", amount }],
    sinks: ["A", "B"].map((node) => ({ node, amount: demand / 2 })),
  });
  const { summary, totals } = await previewOf({
    nodes: [
      { name: "P", capacity: 10 },
      { name: "D", fixed_cost: 4 },
      { name: "A" },
      { name: "B" },
    ],
    arcs: [lane("P", "D"), lane("D", "A"), lane("D", "B", { fixed_cost: 1 })],
    commodities: [product("Dry", null, 6), product("Wet", 3, 8)],
    limits: [{ max_cost: 9 }],
  });
  assert.equal(
    summary.text,
    "1 plant supplies 2 products to 2 customers through 1 candidate depot, over 3 lanes (1 candidate), within 1 limit",
  );
  assert.equal(summary.warning.text, 'the supply of "Wet" is short: 3 against a demand of 8');
  const { sources, sites, sinks, limits, supply, demand } = totals;
  assert.deepEqual([sources, sites, sinks, limits, supply, demand], [1, 1, 2, 1, 10, 14]);
  assert.deepEqual(totals.balances, [
    { commodity: 2, name: "Wet", supply: 3, demand: 8 },
    { commodity: 1, name: "Dry", supply: 10, demand: 6 },
  ]);
});

test("the summary of a backbone counts its nodes, links and demands", async () => {
  const { summary, totals } = await previewOf({
    nodes: [{ name: "A" }, { name: "B" }],
    arcs: [lane("A", "B", { direction: "shared", fixed_cost: 1 })],
    commodities: Array(1200).fill({ origin: "A", destination: "B", demand: 1 }),
  });
  assert.equal(summary.text, "2 nodes and 1 candidate two-way link carry 1,200 demands");
  assert.deepEqual([summary.warning, totals.supply, totals.balances], [null, null, []]);
});

test("the package's templates are read without a question", async () => {
  for (const name of ["supply-chain", "backbone", "network"]) {
    const data = readFileSync(new URL(import.meta.resolve(`capscale/templates/${name}.xlsx`)));
    const { error, mapping, hash } = await solver.preview(data);
    assert.equal(error?.message, undefined);
    assert.equal((await solver.read(data, { mapping })).hash, hash);
  }
});
