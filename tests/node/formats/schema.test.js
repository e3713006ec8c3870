import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import { program, root } from "../support/checkout.js";

const text = (...path) => readFileSync(join(root, ...path), "utf8");
const validate = new Ajv().compile(JSON.parse(text("docs/instance.schema.json")));
const manualExamples = (format) =>
  [...text("docs/formats.md").matchAll(new RegExp(`^\`{3}${format}\n([^\`]*)`, "gm"))].map(
    (match) => match[1],
  );
const convert = (input) =>
  spawnSync(program, ["convert", "-", "--to", "json"], { input, encoding: "utf8" });

test("the examples, and what the program writes, follow the schema", () => {
  const examples = readdirSync(join(root, "examples")).filter((name) => name.endsWith(".json"));
  for (const json of [
    ...examples.map((name) => text("examples", name)),
    manualExamples("json")[0],
    text("tests/fixtures/version-2/instance.json"),
    text("tests/fixtures/version-3/instance.json"),
    convert(manualExamples("csv").join("\n")).stdout,
  ]) {
    assert.ok(validate(JSON.parse(json)), JSON.stringify(validate.errors));
  }
});

test("the schema and the reader agree on what is an instance", () => {
  const wide = (instance) => Object.assign(instance, { version: 2 });
  const ruled = (instance) => Object.assign(instance, { version: 3 });
  const ends = [{ node: "Port", amount: 1 }];
  const changes = [
    [true, (i) => Object.assign(i, { nodes: [], arcs: [], commodities: [] })],
    [true, (i) => Object.assign(i.arcs[0], { capacity: 0, unit_cost: 1e-30, note: "ferry" })],
    [true, (i) => Object.assign(i.arcs[0], { by_commodity: [{ commodity: 2, limit: null }] })],
    [true, (i) => i.nodes.push({ name: "two\nlines", x: -1, y: 0 })],
    [false, (i) => Object.assign(i, { version: 4 })],
    [true, (i) => Object.assign(ruled(i), { failures: "each-arc", limits: [{ max_cost: 9 }] })],
    [false, (i) => Object.assign(ruled(i), { failures: "each-node" })],
    [false, (i) => Object.assign(ruled(i), { failures: [{ arcs: [0] }] })],
    [false, (i) => Object.assign(ruled(i), { limits: [{ max_open: 1.5 }] })],
    [false, (i) => Object.assign(ruled(i), { limits: [{ nodes: "Port" }] })],
    [true, (i) => Object.assign(wide(i).nodes[0], { status: "planned" })],
    [false, (i) => Object.assign(ruled(i).nodes[0], { status: "planned" })],
    [false, (i) => Object.assign(ruled(i).nodes[0], { single_source: 1 })],
    [false, (i) => Object.assign(ruled(i).arcs[0], { status: "planned" })],
    [true, (i) => Object.assign(ruled(i).commodities[0], { single_path: true })],
    [false, (i) => ruled(i).commodities.push({ sources: ends, sinks: ends, single_path: true })],
    [
      false,
      (i) => ruled(i).commodities.push({ sources: ends, sinks: [{ ...ends[0], penalty: -1 }] }),
    ],
    [true, (i) => Object.assign(i.arcs[0], { status: "planned" })],
    [true, (i) => Object.assign(wide(i).arcs[0], { status: "required", existing_capacity: null })],
    [false, (i) => Object.assign(wide(i).arcs[0], { status: "planned" })],
    [false, (i) => Object.assign(wide(i).arcs[0], { modules: [{ capacity: 1 }] })],
    [false, (i) => Object.assign(wide(i).nodes[0], { fixed_cost: -1 })],
    [true, (i) => wide(i).commodities.push({ sources: ends, sinks: ends })],
    [false, (i) => i.commodities.push({ sources: ends, sinks: ends })],
    [false, (i) => wide(i).commodities.push({ sources: [], sinks: ends })],
    [false, (i) => Object.assign(wide(i).commodities[0], { sources: ends, sinks: ends })],
    [false, (i) => Object.assign(i, { commodities: undefined })],
    [false, (i) => Object.assign(i.arcs[0], { capacity: undefined })],
    [false, (i) => Object.assign(i.arcs[0], { fixed_cost: -1 })],
    [false, (i) => Object.assign(i.arcs[0], { fixed_cost: 1e31 })],
    [false, (i) => Object.assign(i.arcs[0], { unit_cost: "1" })],
    [false, (i) => Object.assign(i.arcs[0], { from: 1 })],
    [false, (i) => Object.assign(i.arcs[0], { by_commodity: [{ commodity: 0 }] })],
    [false, (i) => Object.assign(i.commodities[0], { demand: null })],
    [false, (i) => i.nodes.push({ name: "" })],
    [false, (i) => i.nodes.push({ name: "bell\u0007" })],
    [false, (i) => i.nodes.push({ name: "Isle", x: 1 })],
  ];
  for (const [valid, change] of changes) {
    const instance = JSON.parse(manualExamples("json")[0]);
    change(instance);
    const json = JSON.stringify(instance);
    assert.equal(validate(JSON.parse(json)), valid, `the schema: ${change}`);
    assert.equal(convert(json).status, valid ? 0 : 2, `the reader: ${change}`);
  }
});
