import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { DETOUR, SMALL_RECIPE } from "../support/instances.js";

const solver = await loadSolver();
const { instance, hash } = await solver.read(DETOUR);

test("every form of input reads as the same instance", async () => {
  const bytes = new TextEncoder().encode(DETOUR);
  const padded = new TextEncoder().encode(`xx${DETOUR}xx`);
  const utf16 = Buffer.from(`\uFEFF${DETOUR}`, "utf16le");
  for (const input of [
    bytes,
    bytes.buffer,
    new DataView(padded.buffer, 2, bytes.length),
    { name: "detour.dow", data: DETOUR },
    [{ data: bytes }],
    instance,
    utf16,
    Buffer.from(utf16).swap16(),
  ]) {
    assert.equal((await solver.read(input)).hash, hash);
  }
});

test("names in Windows-1252 and Shift-JIS are decoded", async () => {
  const tables = (name) =>
    Buffer.from(
      `from,to,unit_cost,capacity,fixed_cost\n${name},B,1,9,1\norigin,destination,demand\n${name},B,1\n`,
      "latin1",
    );
  const firstName = async (name) => (await solver.read(tables(name))).instance.nodes[0].name;
  assert.equal(await firstName("\x8Aibenik \x96 K\xF6ln"), "Šibenik – Köln");
  assert.equal(await firstName("\x93\x8C\x8B\x9E"), "東京");
});

test("an instance object may say Infinity for no capacity, but not NaN", async () => {
  const withCapacity = (capacity) =>
    solver.read({ ...instance, arcs: instance.arcs.map((arc) => ({ ...arc, capacity })) });
  assert.equal((await withCapacity(Infinity)).instance.arcs[0].capacity, null);
  await assert.rejects(withCapacity(NaN), { kind: "input", message: /NaN/ });
});

test("bad input is an Error with its place", async () => {
  const data = DETOUR.replace("1 3 2", "1 3 two");
  await assert.rejects(solver.solve([{ name: "a.dow", data }]), (error) => {
    assert.ok(error instanceof Error);
    assert.equal(error.kind, "input");
    assert.deepEqual(error.place, { file: "a.dow", line: 3, column: 5, excerpt: "1 3 two 10 10" });
    return true;
  });
  for (const input of [undefined, null, 7, {}, [], [DETOUR], [{ name: 1, data: DETOUR }]]) {
    await assert.rejects(solver.solve(input), { kind: "input" });
  }
  await assert.rejects(solver.read(new Uint8Array(65 << 20)), { kind: "input", message: /64 MB/ });
});

test("route prices a design, idle arcs included, or says why it fails", async () => {
  assert.equal((await solver.route(DETOUR, { openArcs: [2, 3] })).cost, 40);
  assert.equal((await solver.route(DETOUR, { openArcs: [1, 2] })).cost, 115);
  const { cost, infeasibility } = await solver.route(DETOUR, { openArcs: [2] });
  assert.deepEqual([cost, infeasibility.kind, infeasibility.commodities], [null, "no_path", [1]]);
  for (const arc of [0, 4, 1.5, "1", NaN]) {
    const refusal = { kind: "input", message: /openArcs/ };
    await assert.rejects(solver.route(DETOUR, { openArcs: [arc] }), refusal);
  }
});

test("verify takes a result as an object, text or bytes", async () => {
  const claim = { open_arcs: [1], flows: [{ commodity: 1, arc: 1, amount: 5 }], upper_bound: 105 };
  const text = JSON.stringify(claim);
  for (const result of [claim, text, Buffer.from(`\uFEFF${text}`, "utf16le")]) {
    assert.deepEqual(await solver.verify(DETOUR, result), { valid: true, faults: [] });
  }
  assert.deepEqual(await solver.verify(DETOUR, { ...claim, upper_bound: 100 }), {
    valid: false,
    faults: ["the design costs 105, not 100"],
  });
  const circular = {};
  circular.flows = circular;
  for (const result of [undefined, "{", {}, circular]) {
    await assert.rejects(solver.verify(DETOUR, result), { kind: "input" });
  }
});

test("convert writes each format, and says what it loses", async () => {
  for (const to of ["json", "dow", "dat", "csv"]) {
    assert.equal((await solver.read(await solver.convert(DETOUR, { to }))).hash, hash, to);
  }
  const model = (weak) => solver.convert(DETOUR, { to: "lp", weak });
  assert.ok((await model(true)).length < (await model(false)).length);

  const notices = [];
  const placed = await solver.generate({ ...SMALL_RECIPE, to: "json" });
  await solver.convert(placed, { to: "dow", onNotice: (notice) => notices.push(notice) });
  assert.match(notices.join(), /position/);
});

test("generate follows each part of its recipe", async () => {
  const changes = [{}, { seed: 2 ** 32 - 1 }, { costs: "variable" }, { capacity: "loose" }];
  const texts = [];
  for (const change of changes) texts.push(await solver.generate({ ...SMALL_RECIPE, ...change }));
  assert.equal(new Set(texts).size, changes.length);
  assert.equal(await solver.generate({ ...SMALL_RECIPE, seed: 1 }), texts[0]);
  const { nodes, arcs, commodities } = (await solver.read(texts[0])).instance;
  assert.deepEqual([nodes.length, arcs.length, commodities.length], [8, 28, 10]);
});
