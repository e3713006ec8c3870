// The core and the page each write CSV. They must guard the same names in the same way.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { csv } from "../../../web/src/storage/csv.js";

const solver = await loadSolver();
const SIGNS = [..."=+-@＝＋－＠−–a"];
const BETWEEN = ["", "'", '"', " ", "\t", "\u00A0", "\u200B", "\u3000", "' \"", "b"];
const names = ["", "x;", "x\t", "x\n", "x\r", "x,", "x;=;"].flatMap((start, i) =>
  BETWEEN.flatMap((between, j) => SIGNS.map((sign) => `${start}${between}${sign}${i}.${j}z`)),
);
const star = {
  format: "capscale-instance",
  version: 1,
  nodes: ["hub", ...names].map((name) => ({ name })),
  arcs: names.map((to) => ({ from: "hub", to, unit_cost: 1, capacity: 1, fixed_cost: 1 })),
  commodities: [{ origin: "hub", destination: names[0], demand: 1 }],
};

const cellsIn = (text) =>
  [...text.matchAll(/"((?:[^"]|"")*)"|[^,\r\n]+/g)].map(([bare, quoted]) => quoted ?? bare);

test("a plan guards every name as the page does", async () => {
  const { tables } = await solver.plan(star, await solver.solve(star, { method: "exact" }));
  const ours = (text) => cellsIn(text).filter((cell) => cell.endsWith("z"));
  const guarded = ours(tables[0].csv);
  assert.deepEqual(
    guarded,
    ours(
      csv(
        ["name"],
        names.map((name) => [name]),
      ),
    ),
  );
  assert.ok(guarded.includes("x;'=1.0z"));
});

test("reading takes the guard away again", async () => {
  const back = await solver.convert(await solver.convert(star, { to: "csv" }), { to: "json" });
  assert.deepEqual(
    JSON.parse(back).arcs.map(({ to }) => to),
    names,
  );
});
