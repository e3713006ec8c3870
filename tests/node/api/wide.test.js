import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { root } from "../support/checkout.js";

const solver = await loadSolver();
const text = (path) => readFileSync(join(root, "tests", path), "utf8");
const instance = JSON.parse(text("fixtures/version-2/instance.json"));
const stored = JSON.parse(text("fixtures/version-2/result.json"));

test("a stored instance and result of version 2 open whole", async () => {
  const reading = await solver.read(instance);
  assert.deepEqual([reading.instance, reading.hash], [instance, stored.instance_hash]);
  assert.deepEqual(await solver.verify(instance, stored), { valid: true, faults: [] });

  const unlimited = structuredClone(instance);
  unlimited.commodities[1].sources[1].amount = Infinity;
  assert.equal((await solver.read(unlimited)).hash, stored.instance_hash);
});

test("solve finds that design, and route prices it", async () => {
  const result = await solver.solve(instance);
  for (const field of ["version", "status", "open_arcs", "modules", "open_nodes", "unserved"]) {
    assert.deepEqual(result[field], stored[field], field);
  }
  const design = { openArcs: [2], modules: stored.modules, openNodes: [2] };
  assert.equal((await solver.route(instance, design)).cost, 109);
  await assert.rejects(solver.route(instance, { ...design, openArcs: [] }), /closed but has mod/);
  await assert.rejects(solver.route(instance, { ...design, openNodes: [9] }), /node 9/);
});

test("every function takes an SNDlib model", async () => {
  const network = text("fuzz/seeds/sndlib/network");
  const options = { sndlibModel: "U-U-M-N-C-A-N-N" };
  await assert.rejects(solver.read(network), { kind: "input", message: /which problem/ });
  assert.equal((await solver.read(network, options)).format, "sndlib");
  // The installed link and one small module, the unlimited module, and 13 × 3 + 4 for the flow.
  const result = await solver.solve(network, options);
  assert.equal(result.upper_bound, 3 + 9 + 70 + 43);
  assert.ok((await solver.verify(network, result, options)).valid);
  assert.match(await solver.convert(network, { ...options, to: "lp", byOrigin: true }), /z_1_2/);
});

test("a result carries the notices of reading, and messages come coded", async () => {
  const remarked = { ...instance, colour: "red" };
  const { notices, codedNotices } = await solver.read(remarked);
  assert.deepEqual((await solver.solve(remarked)).notices, notices);
  assert.deepEqual(codedNotices[0].parameters[0], {
    code: "json.ignored_key",
    text: 'ignored the key "colour"',
    parameters: ['"colour"'],
  });
  const { coded, message } = await solver.read({ ...instance, version: 1 }).catch((error) => error);
  assert.deepEqual([coded.text, coded.parameters[0].code], [message, "json.needs_version_2"]);
});

test("generate takes the wider problem's options", async () => {
  const recipe = { nodes: 6, arcs: 9, commodities: 3, direction: "each-way", modules: 2, sites: 1 };
  const { version, arcs } = JSON.parse(await solver.generate({ ...recipe, penalty: true }));
  assert.deepEqual([version, arcs[0].direction, arcs[0].modules.length], [2, "each-way", 2]);
  await assert.rejects(solver.generate({ ...recipe, direction: "both" }), /direction/);
});
