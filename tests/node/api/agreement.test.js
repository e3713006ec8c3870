// The module against two outside judges: the native program, and a checker that shares no code.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { loadSolver } from "capscale";
import {
  instancePath,
  needsSharedData,
  outsideVerdict,
  program,
  scratchFolder,
} from "../support/checkout.js";
import { DETOUR, SMALL_RECIPE } from "../support/instances.js";

const solver = await loadSolver();
const small = await solver.generate(SMALL_RECIPE);
const ITERATIONS = 30;

const natively = (input, ...words) => spawnSync(program, words, { input, encoding: "utf8" });

function nativeResult(input, command, flag, name) {
  const { stdout } = natively(
    input,
    command,
    "-",
    flag,
    name,
    "--json",
    `--iterations=${ITERATIONS}`,
  );
  return JSON.parse(stdout);
}

/** Without times, and to nine digits: the two builds of GLPK may round differently. */
const comparable = (result) =>
  JSON.parse(JSON.stringify(result), (key, value) => {
    if (key === "seconds") return undefined;
    if (typeof value !== "number") return value;
    return Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(9));
  });

for (const { name } of solver.methods) {
  test(`${name} gives the native program's result`, async () => {
    const result = await solver.solve(small, { method: name, iterations: ITERATIONS });
    assert.deepEqual(
      comparable(result),
      comparable(nativeResult(small, "solve", "--method", name)),
    );
  });

  test(`${name} passes the outside checker`, needsSharedData, async (t) => {
    const resultPath = join(scratchFolder(t), "result.json");
    const bestKnown = { "canad/C/c33.dow": 423848, "other/p33.dat": 512532 };
    for (const [file, best] of Object.entries(bestKnown)) {
      const path = instancePath(file);
      // `exact` counts its reports, and works a long time for each.
      const iterations = name === "exact" ? 3 : ITERATIONS;
      const result = await solver.solve(readFileSync(path), { method: name, iterations });
      writeFileSync(resultPath, JSON.stringify(result));
      assert.equal(outsideVerdict(path, resultPath, String(best)), "valid\n", file);
    }
  });
}

for (const { name } of solver.relaxations) {
  test(`the ${name} bound is the native program's`, async () => {
    const result = await solver.bound(small, { relaxation: name, iterations: ITERATIONS });
    const native = nativeResult(small, "bound", "--relaxation", name);
    assert.deepEqual(comparable(result), comparable(native));
  });
}

test("generate and convert write the native program's bytes", async () => {
  const recipe = "generate --nodes 8 --arcs 28 --commodities 10 --capacity tight --to dow";
  assert.equal(small, natively("", ...recipe.split(" ")).stdout);
  for (const to of solver.formats) {
    const native = natively(small, "convert", "-", "--to", to).stdout;
    assert.equal(await solver.convert(small, { to }), native, to);
  }
});

test("an error's message is the native program's", async (t) => {
  const name = join(scratchFolder(t), "cut.dow");
  const data = DETOUR.slice(0, 25);
  writeFileSync(name, data);
  await assert.rejects(solver.solve([{ name, data }]), ({ message }) =>
    natively("", "solve", name, "--method=weak").stderr.includes(message),
  );
});
