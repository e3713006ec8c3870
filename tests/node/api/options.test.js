import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { DETOUR, SMALL_RECIPE } from "../support/instances.js";

const solver = await loadSolver();

/** The core's messages name an option as the command line does, or in words. */
const naming = (name) => ({
  kind: "input",
  message: new RegExp(name.replace(/[A-Z]/g, ".?$&"), "i"),
});

const BAD_FOR_SOLVE = {
  method: ["simplex", "", 3],
  timeLimit: [-1, NaN, Infinity, "10"],
  iterations: [0, -1, 1.5, 2 ** 32 + 5, "5", 5n],
  seed: [-1, 2 ** 32, 0.5],
  threads: [0, 2],
  lambda: [-0.1, 1.1, NaN, [0.1]],
  threshold: [-0.1, 1.1],
  delta: [-0.1, 2],
  roundEvery: [0, true],
  asPrinted: ["false", 1],
  formulation: ["tree"],
  worker: [-1],
  signal: [{}, true],
  onIteration: ["log"],
  time_limit: [1],
  relaxation: ["weak"],
  constructor: [1],
};

for (const [name, values] of Object.entries(BAD_FOR_SOLVE)) {
  test(`solve refuses a bad ${name} by name`, async () => {
    for (const value of values) {
      await assert.rejects(solver.solve(DETOUR, { method: "weak", [name]: value }), naming(name));
    }
  });
}

test("the other functions refuse bad and missing options by name", async () => {
  await assert.rejects(solver.solve(DETOUR, "strong"), naming("options"));
  await assert.rejects(solver.bound(DETOUR), naming("relaxation"));
  await assert.rejects(solver.bound(DETOUR, { relaxation: "exact" }), naming("relaxation"));
  await assert.rejects(solver.route(DETOUR, { openArcs: 1 }), naming("openArcs"));
  await assert.rejects(solver.convert(DETOUR, {}), naming("option to"));
  await assert.rejects(solver.convert(DETOUR, { to: "xlsx" }), naming("xlsx"));
  const recipes = { nodes: -1, arcs: 1e9, commodities: null, costs: "low", version: 99, size: 1 };
  for (const [name, value] of Object.entries(recipes)) {
    await assert.rejects(solver.generate({ ...SMALL_RECIPE, [name]: value }), naming(name));
  }
});

test("each option reaches the solver", async () => {
  const { settings } = await solver.solve(DETOUR, {
    ...{ method: "weak", timeLimit: 99.5, iterations: 2, seed: 2 ** 32 - 1, threads: 1 },
    ...{ lambda: 0.3, threshold: 0.4, delta: 0.02, roundEvery: 2, asPrinted: true },
    ...{ formulation: "arc", perturbation: false, memory: false, signal: null },
  });
  assert.deepEqual(settings, {
    ...{ method: "weak", time_limit: 99.5, iterations: 2, seed: 2 ** 32 - 1, threads: 1 },
    ...{ lambda: 0.3, threshold: 0.4, delta: 0.02, round_every: 2, as_printed: true },
    ...{ formulation: "arc", perturbation: false, memory: false },
  });
});
