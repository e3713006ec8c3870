// Studies against sums by hand, the command line, and HiGHS.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { loadSolver } from "capscale";
import loadHighs from "highs";
import { program } from "../support/checkout.js";
import { watchedSolver } from "../support/watched-solver.js";

const solver = await loadSolver();
const pathOf = (name) => fileURLToPath(new URL(`../../fixtures/study-1/${name}`, import.meta.url));
const network = JSON.parse(readFileSync(pathOf("network.json"), "utf8"));
const study = readFileSync(pathOf("study.json"));
const studyOf = (...variants) => ({ format: "capscale-study", version: 1, variants });
const costsOf = (variants) => variants.map(({ name, upper_bound }) => [name, upper_bound]);
const noticesOf = async (input, variant) =>
  (await solver.solveVariant(input, { variant })).notices.join("\n");
const withNodes = (change) => ({ ...network, version: 3, nodes: network.nodes.map(change) });
const stored = await solver.compare(network, { study });

test("a study of version 1 gives the costs that follow by hand", () => {
  // The depots' fixed costs, then the lanes into them, then the lanes to Ash and to Birch.
  assert.deepEqual(costsOf(stored.variants), [
    ["Today", 50 + 14 + 8 + 30],
    ["Best", 40 + 14 + 24 + 18],
    ["No East", 30 + 14 + 48 + 6],
    ["Depots: 1", 96],
    ["Depots: 2", 80 + 14 + 8 + 6],
    ["Depots: 3", 120 + 14 + 8 + 6],
    ["Depots: 4", null],
    ["Growth", 80 + 28 + 16 + 12],
    ["Safe", 108],
    ["Fire", 98],
    ["Best, grown", 40 + 1.25 * 56],
    ["Year 1", 30 + 28 + 16 + 12],
    ["Year 2", 40 + 42 + (20 + 4 * 3) + 18],
    ["Year 1, kept", 30 + 14 + 8 + 6],
    ["Moved", 98],
  ]);
  const [today, best] = stored.comparison;
  assert.deepEqual([today.ranking, best.ranking, best.difference], [null, "cheaper", -6]);
  const { opened_sites, closed_sites, moved_customers } = best.changes;
  assert.deepEqual([opened_sites, closed_sites, moved_customers], [[4], [2], [5, 6]]);
  assert.equal(stored.variants[6].state, "infeasible");
  assert.equal(stored.variants[0].failure_table.failures.at(-1).unserved, 14);
});

test("the command line gives the same figures", () => {
  const words = ["compare", pathOf("network.json"), "--study", pathOf("study.json"), "--json"];
  const { variants } = JSON.parse(spawnSync(program, words, { encoding: "utf8" }).stdout);
  const figures = ({ name, state, variant, instance_hash, overview }) => [
    [name, state, variant, instance_hash],
    overview?.costs,
  ];
  assert.deepEqual(variants.map(figures), stored.variants.map(figures));
});

test("HiGHS finds the same optimum for each converted variant", async () => {
  const highs = await loadHighs();
  const solved = stored.variants.filter(({ method }) => method === "auto");
  assert.equal(solved.length, 11);
  for (const { name, changes = {}, upper_bound } of solved) {
    const options = Object.entries(changes).map(([key, value]) => [
      key.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
      value,
    ]);
    const model = await solver.convert(network, { to: "lp", ...Object.fromEntries(options) });
    const { Status, ObjectiveValue } = highs.solve(model, { mip_rel_gap: 0 });
    assert.equal(Status, upper_bound === null ? "Infeasible" : "Optimal", name);
    if (upper_bound !== null) assert.ok(Math.abs(ObjectiveValue - upper_bound) < 1e-6, name);
  }
});

test("expanded variants read back as they are", async () => {
  const variants = await solver.variants(study);
  assert.deepEqual(variants[4].point, { sweep: "Depots", parameter: "sites", value: 2 });
  assert.deepEqual(await solver.variants(studyOf(...variants)), variants);
});

test("a bad study is refused at its place", async () => {
  const many = Array.from({ length: 201 }, (_, i) => i);
  for (const [bad, message] of [
    [studyOf(), /at least one variant/],
    [{ ...studyOf({ name: "A" }), version: 2 }, /version 1/],
    [network, /no study/],
    [studyOf({ name: " " }), /needs a name/],
    [studyOf({ name: "A" }, { name: "A" }), /two variants are named "A"/],
    [studyOf({ name: "A", maxSites: 2 }), /unknown key "maxSites".*max_sites/],
    [studyOf({ name: "A", budget: -1 }), /in the variant "A".*budget/],
    [studyOf({ name: "A", design_from: "B" }, { name: "B" }), /no earlier variant/],
    [studyOf({ name: "A", today: true, design: { open_arcs: [] } }), /both today and design/],
    [studyOf({ name: "A", sweep: { sites: [1.5] } }), /whole number/],
    [studyOf({ name: "A", sweep: { sites: [1], budget: [1] } }), /one list/],
    [studyOf({ name: "A", max_sites: 2, sweep: { sites: [1] } }), /the sweep sets max_sites/],
    [studyOf({ name: "A", sweep: { budget: many } }), /at most 200/],
  ]) {
    const error = await solver.variants(JSON.stringify(bad, null, 1)).catch((thrown) => thrown);
    assert.match(error.message, message);
    assert.ok(error.kind === "input" && error.place.line > 0, error.message);
  }
});

test("today is refused where the files do not say what is there", async () => {
  const variant = { name: "Today", today: true };
  const unmarked = withNodes(({ open_today, ...node }) => node);
  const modules = [10, 20].map((capacity) => ({ capacity, cost: capacity }));
  const sized = withNodes((node) => (node.open_today ? { ...node, capacity: 0, modules } : node));
  for (const [input, message] of [
    [unmarked, /nothing says which sites/],
    [sized, /North comes in several sizes/],
  ]) {
    const { state, error } = await solver.solveVariant(input, { variant });
    assert.equal(state, "failed");
    assert.match(error.message, message);
  }
  assert.match(await noticesOf(unmarked, { ...variant, open: ["East"] }), /these sites.*East/);
});

test("a result says when plants count as sites", async () => {
  const variant = { name: "Two", max_sites: 2 };
  const plants = withNodes((node, n) => (n === 0 ? { ...node, fixed_cost: 1 } : node));
  assert.match(await noticesOf(plants, variant), /also counts.*Works/);
  assert.doesNotMatch(await noticesOf(network, variant), /also counts/);
});

test("variants whose bounds overlap are not ranked", async () => {
  const row = (name, lower_bound, upper_bound) => ({
    name,
    state: "feasible",
    lower_bound,
    upper_bound,
  });
  const rows = await solver.comparison([
    row("A", 100, 110),
    row("B", 90, 105),
    row("C", 80, 80.25),
    row("D", 111, 120),
    row("E", null, 200),
  ]);
  assert.deepEqual(
    rows.map(({ ranking }) => ranking),
    [null, "overlapping", "cheaper", "dearer", "overlapping"],
  );
  assert.deepEqual(rows[0].overlaps, ["B", "E"]);
  assert.equal(rows[0].certainty.text, "at most 10 % above the best possible");
  assert.equal(rows[2].certainty.text, "at most 0.4 % above the best possible");
});

test("a variant that fails or is stopped costs the others nothing", async () => {
  const stop = new AbortController();
  const { variants } = await solver.compare(network, {
    study: studyOf(
      { name: "Typo", close: "Est" },
      { name: "After", design_from: "Typo" },
      { name: "Best" },
      { name: "Late" },
    ),
    signal: stop.signal,
    onVariant: ({ name }) => name === "Best" && stop.abort(),
  });
  assert.deepEqual(
    variants.map(({ state }) => state),
    ["failed", "failed", "optimal", "stopped"],
  );
  assert.match(variants[0].error.message, /nearest names are "East"/);
});

test("after a trap in one variant, the next gets a fresh core", async () => {
  const { solver: watched, cores } = await watchedSolver();
  cores[0].Job.prototype.step = () => {
    throw new WebAssembly.RuntimeError("unreachable");
  };
  const { variants } = await watched.compare(network, {
    study: studyOf({ name: "Crash" }, { name: "Best" }),
  });
  assert.deepEqual(
    variants.map(({ state, upper_bound }) => [state, upper_bound]),
    [
      ["failed", null],
      ["optimal", 96],
    ],
  );
  assert.match(variants[0].error.message, /crashed/);
});

test("a variant starts from an earlier design with one site more", async () => {
  const heard = [];
  await solver.solveVariant(network, {
    variant: { name: "Two", min_sites: 2, max_sites: 2 },
    earlier: [stored.variants[1]],
    onDesign: ({ upper_bound, state }) => heard.push([upper_bound, state]),
  });
  // East and South, which is not the optimum.
  assert.deepEqual(heard[0], [70 + 14 + 24 + 6, "stopped"]);
});

test("an overview and a rerouting give a design's figures", async () => {
  const design = { ...stored.variants[5], open_arcs: [1, 2, 3, 4, 5, 6, 7, 8, 9] };
  assert.equal((await solver.overview(network, design)).costs.total, 148);
  const lost = await solver.rerouting(network, { design, failure: { nodes: ["North"] } });
  assert.equal(lost.costs.flow, 14 + 24 + 6);
  await assert.rejects(solver.overview(network, { open_arcs: [99] }), /not of this network/);
});

test("a report verifies each design, and translates what results recorded", async () => {
  const codes = new Set();
  const translate = (message) => {
    for (const [, code] of JSON.stringify(message).matchAll(/"code":"(.*?)"/g)) codes.add(code);
    return message.text ?? message;
  };
  const { html, sheets, geojson } = await solver.report(network, {
    translate,
    variants: stored.variants,
  });
  assert.doesNotMatch(html, /does not verify/);
  assert.ok(codes.has("today.sites") && sheets.length > 0 && geojson.length === 15);
  const forged = [{ ...stored.variants[1], upper_bound: 1 }];
  assert.match((await solver.report(network, { variants: forged })).html, /does not verify/);
  const refuse = () => assert.fail("no words");
  await assert.rejects(solver.report(network, { variants: forged, translate: refuse }), /no words/);
});

test("an upgrade has no difference from a baseline that pays for everything, and no rank", () => {
  const apart = stored.comparison.filter((row) => !row.comparable);
  assert.deepEqual(
    apart.map(({ name }) => name),
    ["Year 1", "Year 2", "Year 1, kept"],
  );
  for (const { difference, relative_difference, ranking, overlaps, changes } of apart) {
    assert.deepEqual([difference, relative_difference, ranking, overlaps], [null, null, null, []]);
    assert.notEqual(changes, null);
  }
});

test("a customer without demand is not counted as a depot", async () => {
  const summaryOf = async (input) => JSON.stringify((await solver.preview(input)).summary);
  const lane = { ...network.arcs.at(-1), to: "Elm" };
  const commodities = [
    {
      sources: [{ node: network.nodes[0].name, amount: 9 }],
      sinks: [
        { node: "Ash", amount: 4 },
        { node: "Birch", amount: 4 },
      ],
    },
  ];
  const idle = {
    version: 3,
    commodities,
    nodes: [...network.nodes, { name: "Elm" }],
    arcs: [...network.arcs, lane],
  };
  assert.match(
    await summaryOf({ ...network, ...idle }),
    /through 3 candidate depots, over \d+ lanes; 1 other node can carry no flow/,
  );
});
