import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { DETOUR } from "../support/instances.js";

const solver = await loadSolver();
const ALL = { open_arcs: [1, 2, 3] };
/** With every arc open, this one iteration ends at 105. */
const POOR = { method: "weak", iterations: 1, threshold: 0 };

test("changes reach every function, and a result records them", async () => {
  const changes = { close: "1->3", demandFactor: 2 };
  const result = await solver.solve(DETOUR, changes);
  assert.equal(result.upper_bound, 110);
  assert.deepEqual(result.changes, { close: ["1->3"], demand_factor: 2 });
  assert.equal((await solver.verify(DETOUR, result, changes)).valid, true);
  assert.equal((await solver.verify(DETOUR, result)).valid, false);
  assert.equal((await solver.read(DETOUR, changes)).instance.arcs[1].status, "forbidden");
  assert.ok((await solver.plan(DETOUR, result, changes)).tables.length > 0);
  assert.equal(
    (await solver.bound(DETOUR, { relaxation: "strong", ...changes })).lower_bound > 109,
    true,
  );
  assert.match(await solver.convert(DETOUR, { to: "json", singlePath: true }), /single_path/);
  assert.equal((await solver.solve(DETOUR, { survive: ["each-arc"] })).upper_bound, 125);
  assert.equal((await solver.solve(DETOUR, { installed: { open_arcs: [1] } })).upper_bound, 5);
  assert.equal("changes" in (await solver.solve(DETOUR, { open: [], singlePath: false })), false);
});

test("a bad change or design is refused by name", async () => {
  for (const [options, message] of [
    [{ open: [3] }, /open must be/],
    [{ open: "4" }, /nearest names/],
    [{ survive: "floods" }, /each-arc/],
    [{ minSites: 1.5 }, /minSites/],
    [{ budget: -1 }, /budget/],
    [{ installed: [] }, /installed must be/],
    [{ start: 7 }, /start must be/],
    [{ start: { open_arcs: [4] } }, /an arc from 1 to 3/],
    [{ start: { tables: [null] } }, /table/],
  ]) {
    await assert.rejects(solver.solve(DETOUR, options), { kind: "input", message });
  }
  await assert.rejects(solver.evaluate(DETOUR, {}), /needs the option design/);
});

test("evaluate takes a result, its text and an edited plan", async () => {
  const result = await solver.evaluate(DETOUR, { design: ALL });
  assert.deepEqual(
    [result.method, result.status, result.upper_bound],
    ["evaluate", "optimal", 125],
  );
  assert.equal((await solver.verify(DETOUR, result)).valid, true);
  const text = JSON.stringify(result);
  assert.equal((await solver.evaluate(DETOUR, { design: text })).upper_bound, 125);

  const plan = await solver.plan(DETOUR, result);
  const files = plan.tables.map(({ name, csv }) => ({ name, data: csv }));
  assert.equal((await solver.evaluate(DETOUR, { design: files })).upper_bound, 125);
  const [{ columns, rows }] = plan.tables;
  rows[0][columns.indexOf("build")] = "no";
  assert.equal((await solver.evaluate(DETOUR, { design: plan })).upper_bound, 40);
});

test("evaluate and route keep the rules", async () => {
  const split = { demandFactor: 3, singlePath: true };
  assert.equal((await solver.evaluate(DETOUR, { design: ALL, ...split })).status, "infeasible");
  assert.equal((await solver.route(DETOUR, { openArcs: [1, 2, 3], ...split })).cost, null);
  const dear = await solver.route(DETOUR, { openArcs: [1], budget: 50 });
  assert.deepEqual([dear.cost, dear.infeasibility.kind], [null, "rule"]);
  const safe = await solver.route(DETOUR, { openArcs: [1, 2, 3], survive: "each-arc" });
  assert.deepEqual([safe.cost, safe.reroutes[0].failure], [125, 1]);
});

test("failures lists each arc of the design", async () => {
  assert.deepEqual(await solver.failures(DETOUR, { design: ALL, demandFactor: 1 }), {
    failures: [140, 125, 125].map((cost, arc) => ({
      arcs: [arc + 1],
      unserved: 0,
      cost,
      extra_cost: cost - 125,
      rank: arc + 1,
    })),
    intact: { unserved: 0, cost: 125 },
    changes: { demand_factor: 1 },
  });
});

test("with freeArcs, a failure's flow may take an arc that costs nothing to build", async () => {
  const lane = (unit_cost) => ({ from: "A", to: "B", unit_cost, capacity: 9, fixed_cost: 0 });
  const lanes = {
    format: "capscale-instance",
    version: 1,
    nodes: [{ name: "A" }, { name: "B" }],
    arcs: [lane(1), lane(3)],
    commodities: [{ origin: "A", destination: "B", demand: 5 }],
  };
  const design = { open_arcs: [1] };
  assert.equal((await solver.failures(lanes, { design })).failures[0].unserved, 5);
  assert.deepEqual((await solver.failures(lanes, { design, freeArcs: true })).failures, [
    { arcs: [1], unserved: 0, cost: 15, extra_cost: 10, rank: 1 },
  ]);
  const failure = { arcs: [1] };
  assert.equal(
    (await solver.rerouting(lanes, { design, failure, freeArcs: true })).costs.total,
    15,
  );
});

test("a start or a peer's design needs no flows, and one that is of no use gets a notice", async () => {
  const [good, short, unfit] = [[2, 3], [2], [9]].map((arcs) => ({ open_arcs: arcs }));
  assert.equal((await solver.solve(DETOUR, { ...POOR, start: good })).upper_bound, 40);
  const notices = [];
  const options = { ...POOR, onNotice: (notice) => notices.push(notice) };
  const alone = await solver.solve(DETOUR, { ...options, start: short });
  assert.deepEqual([alone.upper_bound, alone.notices], [105, notices.splice(0)]);
  assert.match(alone.notices[0], /not feasible/);

  const peerDesigns = () => [short, unfit, good];
  assert.equal((await solver.solve(DETOUR, { ...options, peerDesigns })).upper_bound, 40);
  assert.equal(notices.length, 2);
});
