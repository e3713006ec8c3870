import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { builtIn, everything, nothing } from "../../../web/src/model/design.js";
import { inFailure, usageOf } from "../../../web/src/model/design-rules.js";
import { buyAtSite, conformed, toggleSite } from "../../../web/src/model/hand-design.js";
import { versioned } from "../../../web/src/model/network.js";
import { packDesign } from "../../../web/src/model/packing.js";
import { directSolver } from "../../../web/src/solver/direct.js";
import { withOverview } from "../../../web/src/solver/overviews.js";
import { routeUnderRules } from "../../../web/src/solver/under-rules.js";
import { builtAt, readLink, storedBuilt, writeLink } from "../../../web/src/storage/link.js";
import { readResult } from "../../../web/src/storage/result.js";
import * as edits from "../../../web/src/views/edit/edits.js";
import { failureParts, withFailures } from "../../../web/src/views/edit/rule-edits.js";
import { rowsOfArc, rowsOfNode } from "../../../web/src/views/model/rows.js";

const solver = directSolver(await loadSolver());
const instance = JSON.parse(
  readFileSync(new URL("../../browser/fixtures/version-3/instance.json", import.meta.url)),
);
// Worked out on paper: East with its larger size costs 17, West 20 and four arcs 4. Town's 8 cost 2
// each by East, and Farm's 2 go unserved at 3 each. West is needed only in the flood.
const BEST = {
  open_arcs: [1, 2, 3, 4],
  modules: [],
  open_nodes: [2, 3],
  site_modules: [{ node: 2, module: 2, count: 1 }],
};
const route = (built, network = instance) => routeUnderRules(solver, network, built);

test("a design that meets the rules gets its cost, in parts, and its rerouting", async () => {
  const routing = await route(BEST);
  assert.equal(routing.cost, 63);
  const { overview } = await withOverview(solver, instance, routing);
  assert.deepEqual(overview.costs, {
    links: 4,
    modules: 0,
    sites: 37,
    flow: 16,
    production: 0,
    handling: 0,
    transport: 16,
    penalties: 6,
    total: 63,
  });
  const arcsUsed = ({ flows }) => flows.map(({ arc }) => arc).sort();
  assert.deepEqual(arcsUsed(routing), [1, 2]);
  assert.deepEqual(arcsUsed(inFailure(routing, 0)), [3, 4]);
});

test("a design that breaks a rule has no cost, and a single path is not split", async () => {
  const flooded = await route({ ...BEST, open_arcs: [1, 2], open_nodes: [2] });
  assert.deepEqual(
    [flooded.cost, flooded.infeasibility.kind, flooded.infeasibility.arcs],
    [null, "rule", [2]],
  );
  const dear = await route(everything(instance));
  assert.deepEqual([dear.cost, dear.infeasibility.limit], [null, 1]);
  // East's smaller size holds 5 of the 8, so all go by West: 3 less to build, and 16 more to route.
  assert.equal((await route(buyAtSite(instance, BEST, 1, 0, 1))).cost, 76);
});

test("a limit counts what it lists, or else everything, with the sizes of sites", () => {
  assert.deepEqual(usageOf(instance, { max_cost: 40 }, BEST), { open: 6, cost: 41, isMet: false });
  const listed = { arcs: [1, 5], nodes: ["East", "Port"], min_open: 2 };
  assert.deepEqual(usageOf(instance, listed, BEST), { open: 2, cost: 18, isMet: true });
  assert.equal(usageOf(instance, { arcs: [], min_open: 1 }, BEST).isMet, false);
});

test("a design made by hand keeps required sites open and forbidden ones closed", () => {
  assert.equal(toggleSite(instance, BEST, 1), BEST);
  assert.equal(toggleSite(instance, BEST, 3), BEST);
  assert.deepEqual(conformed(instance, builtIn({ open_nodes: [4] })).open_nodes, [2]);
  assert.deepEqual(nothing(instance).open_nodes, [2]);
  assert.deepEqual(everything(instance).open_nodes, [2, 3]);
});

test("a link and a stored result keep every field", async () => {
  const unlimited = edits.changeNode(instance, 1, { capacity: null });
  for (const sent of [instance, { ...unlimited, failures: "each-arc" }]) {
    const link = { solver: "1", focus: { language: "en" }, settings: { method: "auto" } };
    const fragment = await writeLink({ ...link, source: { instance: sent } }, {});
    assert.match(fragment, /^demo=3\./);
    assert.deepEqual((await readLink(fragment, {})).source.instance, sent);
  }
  const result = await solver.solve(instance);
  assert.deepEqual(builtAt(storedBuilt(packDesign(result, 63, 6)), instance), BEST);
  assert.deepEqual((await solver.verify(instance, readResult(result))).faults, []);
});

test("limits and failures follow their arcs and nodes through edits", () => {
  const fewer = edits.removeArc(instance, 0);
  assert.deepEqual(fewer.limits[1].arcs, [1, 2, 3, 4]);
  assert.deepEqual(fewer.failures, [{ name: "Flood", arcs: [1] }]);
  const withoutEast = edits.removeNode(instance, 1);
  assert.deepEqual(
    withoutEast.limits.map((each) => each.nodes ?? each.arcs),
    [
      ["West", "Mill"],
      [1, 2, 3],
    ],
  );
  assert.equal("failures" in withoutEast, false);
  assert.deepEqual(edits.changeNode(instance, 2, { name: "W" }).limits[0].nodes, [
    "East",
    "W",
    "Mill",
  ]);
  // Without its list, it would cover everything.
  assert.deepEqual(edits.removeArc({ ...instance, limits: [{ arcs: [1] }] }, 0).limits, [
    { arcs: [] },
  ]);
});

test("each arc and each site take in those that are added", () => {
  const both = withFailures(instance, { eachArc: true, eachSite: true, others: instance.failures });
  const grown = edits.changeNode(edits.addArc(both, "Town", "Farm"), 5, { fixed_cost: 1 });
  assert.equal(grown.failures.length, 7 + 4 + 1);
  assert.deepEqual(failureParts(grown), failureParts(both));
  const plain = withFailures(grown, { eachArc: true, eachSite: false, others: [] });
  assert.equal(edits.removeArc(plain, 0).failures, "each-arc");
});

test("an instance has version 3 only while it has a rule", () => {
  const ruled = versioned(edits.changeCommodity(edits.STARTER, 0, { single_path: true }));
  assert.equal(ruled.version, 3);
  const sinks = [
    { node: "B", amount: 1 },
    { node: "A", amount: 1 },
  ];
  assert.equal(versioned(edits.changeTerminals(ruled, 0, { sinks })).version, 2);
});

test("the model's rows have the rules' numbers", async () => {
  const design = packDesign(await route(BEST), 63, 6);
  const point = { flows: design.flows, open: design.open, design };
  const brief = (rows) =>
    rows
      .filter(({ kind }) => !["flow", "capacity", "forcing"].includes(kind))
      .map(({ kind, numbers }) => [kind, ...Object.values(numbers)].join(" "));
  assert.deepEqual(brief(rowsOfNode(instance, point, 1)), [
    "site 8 12",
    "single-path 1 1",
    "max_open 2 2",
  ]);
  assert.deepEqual(brief(rowsOfNode(instance, point, 4)), ["single-source 1 1"]);
  assert.deepEqual(brief(rowsOfArc(instance, point, 0)), ["max_cost 4 4"]);
});
