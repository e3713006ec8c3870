import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";

const solver = await loadSolver();

// Ten units from B to A: the link costs 2000 to build, and 3 for each.
const foreign = `id,Skąd,Dokąd,cost (€),__proto__,setup (k€),two-way,colour
L1,A,B,3,10,2,yes,red

origin,destination,demand
B,A,10
`;

const merged = (options, more) => ({
  ...options,
  ...more,
  columns: { ...options.columns, ...more.columns },
});

test("the preview's answers lead to an instance, and to the flags that repeat them", async () => {
  let options = {};
  for (const label of ["Skąd", "Dokąd", "__proto__", "shared"]) {
    const { questions, needsReview, instance, error } = await solver.preview(foreign, options);
    assert.ok(needsReview && instance === null);
    const refusal = await solver.read(foreign, options).catch((thrown) => thrown);
    assert.equal(refusal.kind, "input");
    // Only a caller without a preview is sent to one.
    assert.equal(
      refusal.message.replace(/\nEdit the `mapping` that preview.*$/, ""),
      error.message,
    );
    options = merged(options, questions[0].answers.find((each) => each.label === label).options);
  }
  const preview = await solver.preview(foreign, options);
  assert.deepEqual(structuredClone(preview), preview);
  assert.deepEqual(
    preview.tables[0].columns.map(({ meaning, factor, how }) => `${meaning} ${factor} ${how}`),
    [
      "id 1 heading",
      "from 1 option",
      "to 1 option",
      "unit_cost 1 heading",
      "capacity 1 option",
      "fixed_cost 1000 inferred",
      "two_way 1 heading",
      "null 1 ignored",
    ],
  );
  assert.deepEqual(preview.tables[1].rows, [["B", "A", "10"]]);
  assert.deepEqual(preview.totals, {
    nodes: 2,
    arcs: 1,
    twoWayArcs: 1,
    commodities: 1,
    demand: 10,
    fixedCost: 2000,
    ...{ sources: 1, sites: 0, sinks: 1, limits: 0, failures: 0, supply: null, balances: [] },
  });
  assert.equal(
    preview.flagsText,
    '--column "Skąd=from" --column "Dokąd=to" --column "__proto__=capacity" --two-way shared',
  );

  const design = { open_arcs: [1], flows: [{ commodity: 1, arc: 1, amount: 10, backward: true }] };
  const { tables } = await solver.plan(preview.instance, { ...design, upper_bound: 2030 });
  const routes = tables.find(({ name }) => name === "routes");
  assert.deepEqual(routes.rows, [[1, "B", "A", "B > A", "L1", 10, 30]]);
  await assert.rejects(solver.plan(preview.instance, { ...design, upper_bound: 7 }), /no plan/);
});

test("a preview has a fault as its error, and needs no review of what is plain", async () => {
  const broken = await solver.preview("Dear class");
  assert.match(broken.error.message, /not recognised/);
  assert.equal(broken.needsReview, false);
  const template = await solver.preview(solver.template);
  assert.deepEqual([template.needsReview, template.notices, template.error], [false, [], null]);
  assert.equal(template.instance.coordinates, "geographic");
  await assert.rejects(solver.preview("", { columns: ["a=b"] }), /columns must be an object/);
  await assert.rejects(solver.read("", { twoWay: true }), /twoWay must be/);
});
