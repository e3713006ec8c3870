// Who goes short where the demands do not fit, from the API and from the command line.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { everything } from "../../../web/src/model/design.js";
import { instancePath, needsSharedData, program } from "../support/checkout.js";
import { supplyChain } from "../support/instances.js";

const solver = await loadSolver();
const reasonFor = async (instance) => (await solver.solve(instance)).infeasibility;
const printed = (input, ...words) =>
  spawnSync(program, ["solve", ...words], { input, encoding: "utf8" }).stdout;
const named = ({ nodes }, sinks) => sinks.map(({ node, amount }) => [nodes[node - 1].name, amount]);

/** With a lane of this capacity into South. */
function fed(capacity) {
  const chain = supplyChain();
  chain.arcs.push({ from: "Plant", to: "South", unit_cost: 1, capacity, fixed_cost: 1 });
  return chain;
}

/** A limit on the sum keeps the solver from taking each sink as a commodity of its own. */
function limited(chain) {
  chain.arcs[0].by_commodity = [{ commodity: 1, limit: 70 }];
  return chain;
}

for (const [how, form] of [
  ["apart", (chain) => chain],
  ["together", limited],
]) {
  test(`only the sink without a path is named, with sinks routed ${how}`, async () => {
    const chain = form(supplyChain());
    const { message, short_sinks, sinks, unfed } = await reasonFor(chain);
    assert.equal(
      message,
      "there is no path for the demand Plant → Cape: nothing leads into South. That leaves Cape short by 20",
    );
    assert.deepEqual(
      [named(chain, short_sinks), named(chain, sinks), unfed],
      [[["Cape", 20]], [["Cape", 20]], [3]],
    );
  });

  test(`only the sink behind a narrow lane is named, with sinks routed ${how}`, async () => {
    const chain = form(fed(12));
    const { message, short_sinks, demand, capacity } = await reasonFor(chain);
    assert.deepEqual([named(chain, short_sinks), demand, capacity], [[["Cape", 8]], 20, 12]);
    assert.match(message, /the demand Plant → Cape .*That leaves Cape short by 8$/);
  });
}

test("where sinks compete, what they lack adds up, and is given as one way of many", async () => {
  const chain = fed(100);
  chain.commodities[0].sources[0].amount = 60;
  chain.commodities.push({ origin: "Cape", destination: "Plant", demand: 5, penalty: 1 });
  const { message, short_sinks } = await reasonFor(chain);
  assert.equal(
    short_sinks.reduce((sum, { amount }) => sum + amount, 0),
    55 + 20 - 60,
  );
  assert.match(message, /One routing that delivers as much as possible leaves/);
});

test("a design that does not fit names its short sinks", async () => {
  const chain = fed(100);
  const openArcs = everything(chain).open_arcs.filter((arc) => arc !== 7);
  const { infeasibility } = await solver.route(chain, { openArcs });
  assert.deepEqual(named(chain, infeasibility.short_sinks), [["Town 4", 4]]);
});

test("--list-all names what the command line had counted", () => {
  const chain = supplyChain();
  chain.arcs.shift();
  const input = JSON.stringify(chain);
  assert.match(printed(input, "-"), /Town 6 short by 6 and 5 more \(--list-all/);
  assert.match(printed(input, "-", "--list-all"), /Town 10 short by 10, Cape short by 20\n/);
});

test("cutoff.xlsx blames Truro's depot, and gives no advice on direction", needsSharedData, () => {
  const said = printed("", instancePath("../field_files/cutoff.xlsx"));
  assert.match(said, /→ Truro\)?: nothing leads into Exeter DC. That leaves Truro short by 100\n/);
  assert.doesNotMatch(said, /Glasgow|two-way/);
});

test("routing over everything gives the command line's reason", needsSharedData, async () => {
  for (const name of ["r01.7", "r01.9", "r03.7"]) {
    const text = readFileSync(instancePath(`canad/R/${name}.dow`), "utf8");
    const openArcs = Array.from({ length: Number(text.match(/\d+\s+(\d+)/)[1]) }, (_, i) => i + 1);
    const { infeasibility } = await solver.route(text, { openArcs });
    assert.equal(
      infeasibility.message,
      JSON.parse(printed(text, "-", "--json")).infeasibility.message,
    );
  }
});
