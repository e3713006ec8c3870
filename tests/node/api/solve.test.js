import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { DETOUR, SMALL_RECIPE, TOO_TIGHT } from "../support/instances.js";

const solver = await loadSolver();
const small = await solver.generate(SMALL_RECIPE);
const near = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) <= 1e-9 * expected, `${actual} is not ${expected}`);

test("with no options, solve proves the worked example's optimum", async () => {
  const result = await solver.solve(DETOUR);
  assert.equal(result.method, "auto");
  assert.equal(result.status, "optimal");
  assert.equal(result.upper_bound, 40);
  assert.deepEqual(result.open_arcs, [2, 3]);
  assert.deepEqual(result.flows, [
    { commodity: 1, arc: 2, amount: 5 },
    { commodity: 1, arc: 3, amount: 5 },
  ]);
});

test("an infeasible instance is a result, not an error", async () => {
  const { status, upper_bound, infeasibility } = await solver.solve(TOO_TIGHT);
  assert.deepEqual([status, upper_bound], ["infeasible", null]);
  assert.deepEqual([infeasibility.demand, infeasibility.capacity], [21, 20]);
});

test("bound gives a lower bound and no design", async () => {
  // The weak LP pays half of each fixed cost on the detour, since 5 units fill half of an arc.
  const weak = await solver.bound(DETOUR, { relaxation: "weak" });
  near(weak.lower_bound, 30);
  assert.deepEqual([weak.relaxation, weak.upper_bound, weak.open_arcs], ["weak", null, []]);
  near((await solver.bound(DETOUR, { relaxation: "strong" })).lower_bound, 40);
});

test("onIteration hears the result's rows, with detail only on request", async () => {
  for (const detail of [false, true]) {
    const rows = [];
    const onIteration = (row) => rows.push(row);
    const result = await solver.solve(DETOUR, {
      method: "weak",
      iterations: 3,
      detail,
      onIteration,
    });
    assert.deepEqual(
      rows.map(({ detail: _, ...row }) => row),
      result.iterations,
    );
    assert.equal(rows[2].iteration, 3);
    assert.equal("detail" in rows[0], detail);
    if (!detail) continue;
    const { openness, capacities, loads, tried, routed, slopes } = rows[0].detail;
    assert.deepEqual(
      { openness, capacities, loads, tried, cost: routed.cost, slopes },
      {
        openness: [0, 0.5, 0.5],
        capacities: [10, 10, 10],
        loads: [0, 5, 5],
        tried: [2, 3],
        cost: 40,
        slopes: null,
      },
    );
  }
});

test("onDesign hears each better design once, and each verifies", async () => {
  const designs = [];
  const result = await solver.solve(small, { method: "weak", onDesign: (d) => designs.push(d) });
  assert.equal(designs.at(-1).upper_bound, result.upper_bound);
  for (const [i, design] of designs.entries()) {
    assert.ok(i === 0 || design.upper_bound < designs[i - 1].upper_bound);
    assert.deepEqual(await solver.verify(small, design), { valid: true, faults: [] });
  }
});

test("a peer's design is adopted only if it verifies", async () => {
  // With every arc open, the flow takes the direct one, for 105.
  const options = { method: "weak", iterations: 1, threshold: 0 };
  const best = await solver.route(DETOUR, { openArcs: [2, 3] });
  const bogus = [
    { open_arcs: [], flows: [] },
    { open_arcs: [999], flows: [] },
    { open_arcs: [], flows: [{ commodity: 99, arc: 1, amount: 1 }] },
  ];
  const withPeers = (designs) => solver.solve(DETOUR, { ...options, peerDesigns: () => designs });
  assert.equal((await withPeers(bogus)).upper_bound, 105);
  assert.equal((await withPeers([...bogus, best])).upper_bound, 40);
});

test("two runs that get each other's letters share one proof", async () => {
  const recipe = { nodes: 12, arcs: 60, commodities: 40, capacity: "tight", seed: 1 };
  const instance = await solver.generate(recipe);
  const boxes = [[{ to: 0, bytes: new Uint8Array(5) }], []];
  const sent = [0, 0];
  const team = new AbortController();
  const run = (worker) =>
    solver.solve(instance, {
      worker,
      iterations: 5000,
      signal: team.signal,
      onLetter: (letter) => boxes[letter.to].push(structuredClone(letter)) && sent[worker]++,
      peerLetters: () => boxes[worker].splice(0),
    });
  const [first] = await Promise.all([run(0).finally(() => team.abort()), run(1)]);
  const alone = await solver.solve(instance, { iterations: 5000 });
  assert.equal(first.status, "optimal");
  assert.ok(Math.abs(first.upper_bound / alone.upper_bound - 1) < 1e-6);
  assert.ok(sent[0] > 0 && sent[1] > 3, `letters sent: ${sent}`);
});

test("a signal ends the run with the best result so far", async () => {
  const controller = new AbortController();
  const result = await solver.solve(small, {
    method: "strong",
    signal: controller.signal,
    onIteration: (row) => row.iteration === 7 && controller.abort(),
  });
  assert.deepEqual([result.iterations.length, result.interrupted], [7, true]);
  assert.ok((await solver.verify(small, result)).valid);

  const unstarted = await solver.solve(small, { signal: AbortSignal.abort() });
  assert.deepEqual([unstarted.status, unstarted.interrupted], ["unknown", true]);
});

test("a timer is heard during a run, and so is the time limit", async () => {
  const endless = { method: "weak", iterations: 1_000_000 };
  for (const end of [() => ({ signal: AbortSignal.timeout(1) }), () => ({ timeLimit: 0.01 })]) {
    assert.ok((await solver.solve(small, { ...endless, ...end() })).interrupted);
  }
});

test("calls may overlap, and may come from a callback", async () => {
  const costs = (result) => result.iterations.map((row) => row.relaxation);
  const options = { method: "strong", iterations: 20 };
  const alone = await solver.solve(small, options);
  const inner = [];
  const both = await Promise.all([
    solver.solve(small, options),
    solver.solve(small, {
      ...options,
      onIteration: (row) => row.iteration === 2 && inner.push(solver.solve(DETOUR, options)),
    }),
  ]);
  assert.deepEqual(both.map(costs), [costs(alone), costs(alone)]);
  assert.equal((await inner[0]).upper_bound, 40);
});

test("a method's defaults are the options that it runs with", async () => {
  const { defaults } = solver.methods.find(({ name }) => name === "weak");
  assert.deepEqual([defaults.iterations, defaults.timeLimit, defaults.seed], [100, null, 1]);
  const given = await solver.solve(DETOUR, { method: "weak", ...defaults });
  assert.deepEqual(given.settings, (await solver.solve(DETOUR, { method: "weak" })).settings);
});
