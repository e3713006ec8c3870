import assert from "node:assert/strict";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { heatCells } from "../../../web/src/figures/chart/heat-cells.js";
import { nameNodes } from "../../../web/src/figures/network/name-places.js";
import { optionsOf, withChoice } from "../../../web/src/model/choices.js";
import { builtIn, everything } from "../../../web/src/model/design.js";
import { centralMeridian, isOnMap, mercator } from "../../../web/src/model/geography.js";
import { buy, conformed, trimmed } from "../../../web/src/model/hand-design.js";
import { positionsOf } from "../../../web/src/model/layout.js";
import { versioned } from "../../../web/src/model/network.js";
import { buildingCost, usesByArc } from "../../../web/src/model/overview.js";
import { withOverview } from "../../../web/src/solver/overviews.js";
import { fromColumns, toColumns } from "../../../web/src/storage/columns.js";
import { textWidth } from "../../../web/src/text/width.js";
import * as edits from "../../../web/src/views/edit/edits.js";

const solver = await loadSolver();
async function route(instance, { open_arcs, modules, open_nodes }) {
  const options = { openArcs: open_arcs, modules, openNodes: open_nodes };
  return withOverview(solver, instance, await solver.route(instance, options));
}

const DEPOT = {
  format: "capscale-instance",
  version: 2,
  coordinates: "geographic",
  nodes: [
    { id: "P", name: "Port" },
    { name: "Yard", fixed_cost: 50, capacity: 20 },
    { name: "Town" },
  ],
  arcs: [
    {
      from: "Port",
      to: "Yard",
      unit_cost: 1,
      capacity: 10,
      fixed_cost: 20,
      direction: "shared",
      existing_capacity: null,
    },
    {
      ...{ id: "L2", from: "Yard", to: "Town", unit_cost: 2, capacity: 0, fixed_cost: 0 },
      modules: [
        { capacity: 4, cost: 9 },
        { capacity: 16, cost: 25 },
      ],
      max_modules: 3,
    },
  ],
  commodities: [
    { origin: "Port", destination: "Town", demand: 6, penalty: 100 },
    {
      sources: [
        { node: "Port", amount: 9 },
        { node: "Yard", amount: null },
      ],
      sinks: [{ node: "Town", amount: 4 }],
    },
  ],
};

async function generated(seed) {
  const direction = ["one-way", "shared", "each-way"][seed % 3];
  const wide = { direction, modules: seed % 4, existing: 0.3, required: 1, forbidden: 1, sites: 2 };
  const recipe = {
    nodes: 7,
    arcs: 14,
    commodities: 4,
    sources: 1 + (seed % 2),
    penalty: seed % 5 === 0,
  };
  return JSON.parse(await solver.generate({ ...recipe, ...wide, seed }));
}
const samples = await Promise.all(Array.from({ length: 12 }, (_, seed) => generated(seed)));

test("a link's columns hold every field of the wider problem", () => {
  for (const instance of [DEPOT, ...samples]) {
    assert.deepEqual(fromColumns(JSON.parse(JSON.stringify(toColumns(instance)))), instance);
  }
});

test("a design's cost splits as by hand", async () => {
  // One small module carries the 4 from the yard, and the 6 from the port go unserved.
  const small = { open_arcs: [2], modules: [{ arc: 2, module: 1, count: 1 }], open_nodes: [2] };
  const { overview } = await route(DEPOT, small);
  assert.deepEqual(overview.costs, {
    links: 0,
    modules: 9,
    sites: 50,
    flow: 8,
    production: 0,
    handling: 0,
    transport: 8,
    penalties: 600,
    total: 667,
  });
  assert.equal(buildingCost(overview.costs), 59);
  assert.deepEqual(usesByArc(DEPOT, overview)[1], { load: 4, back: 0, peak: 4, capacity: 4 });
});

test("the demands fit everything, and still fit it trimmed, for less", async () => {
  for (const instance of samples) {
    const full = await route(instance, everything(instance));
    const lean = await route(instance, trimmed(instance, full));
    assert.ok(lean.cost !== null && lean.cost < full.cost, `${lean.cost} against ${full.cost}`);
  }
});

test("modules bought by hand keep to their limit, and go with their kind", () => {
  const two = buy(DEPOT, builtIn({}), 1, 0, 2);
  assert.deepEqual(two.open_arcs, [2]);
  const mixed = buy(DEPOT, two, 1, 1, 2);
  assert.deepEqual(
    mixed.modules.map(({ count }) => count),
    [1, 2],
  );
  const edited = edits.changeArc(DEPOT, 1, { modules: DEPOT.arcs[1].modules.slice(0, 1) });
  assert.deepEqual(conformed(edited, mixed).modules, [{ arc: 2, module: 1, count: 1 }]);
});

test("edits follow a node into the sources, and the version follows the fields", () => {
  const renamed = edits.changeNode(DEPOT, 1, { name: "Depot" });
  assert.equal(renamed.commodities[1].sources[1].node, "Depot");
  assert.deepEqual(edits.removeNode(DEPOT, 0).commodities, [
    { sources: [{ node: "Yard", amount: null }], sinks: [{ node: "Town", amount: 4 }] },
  ]);
  const limited = edits.changeTerminals(edits.STARTER, 0, { sources: [{ node: "A", amount: 7 }] });
  assert.equal(versioned(limited).version, 2);
  const plain = edits.changeTerminals(limited, 0, { sources: [{ node: "A", amount: null }] });
  assert.deepEqual(versioned(plain), edits.STARTER);
});

test("a network over the Pacific stays in one piece, and pixels get no map", () => {
  const [tokyo, seattle] = [
    { x: 140, y: 36 },
    { x: -122, y: 48 },
  ];
  const { toPlane, fromPlane } = mercator(centralMeridian([tokyo, seattle]));
  assert.deepEqual([toPlane(tokyo).x, toPlane(seattle).x], [-49, 49]);
  // ln tan 75°, in degrees.
  assert.ok(Math.abs(toPlane({ x: 0, y: 60 }).y - 75.456) < 1e-3);
  assert.ok(Math.abs(fromPlane(toPlane(seattle)).y - 48) < 1e-9);
  assert.equal(isOnMap({ coordinates: "geographic", nodes: [tokyo] }), true);
  assert.equal(isOnMap({ nodes: [tokyo] }), false);
  assert.equal(isOnMap({ coordinates: "geographic", nodes: [{ x: 283, y: 248 }] }), false);
});

const SIDE = 20;
const GRID = {
  commodities: [],
  nodes: Array.from({ length: SIDE ** 2 }, (_, n) => ({ name: `Town ${n}` })),
  arcs: Array.from({ length: SIDE ** 2 }, (_, n) => n).flatMap((n) =>
    [(n + 1) % SIDE > 0 && n + 1, n + SIDE < SIDE ** 2 && n + SIDE]
      .filter(Boolean)
      .map((next) => ({ from: `Town ${n}`, to: `Town ${next}` })),
  ),
};
const pairsOf = (items) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));

test("a grid of 400 nodes is laid out without a fold", () => {
  const apart = pairsOf(positionsOf(GRID)).map(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y));
  // Neighbours want to be 100 apart.
  assert.ok(apart.every((distance) => distance > 50));
});

test("names in a crowd never overlap, and the one that is looked for is there", () => {
  const points = GRID.nodes.map((_, n) => ({
    x: 20 + (n % SIDE) * 30,
    y: 20 + Math.floor(n / SIDE) * 24,
  }));
  const size = { width: 620, height: 500 };
  const { places, fontSize } = nameNodes(GRID, points, { radius: 4, rem: 16 }, size, [399]);
  assert.ok(places[399]);
  const boxes = places.flatMap((place, n) =>
    place
      ? [
          {
            x: points[n].x + place.x,
            y: points[n].y + place.y,
            half: (textWidth(`Town ${n}`) * fontSize) / 2,
          },
        ]
      : [],
  );
  assert.ok(boxes.length > 20 && boxes.length < 200, `${boxes.length}`);
  for (const [a, b] of pairsOf(boxes)) {
    assert.ok(Math.abs(a.x - b.x) >= a.half + b.half || Math.abs(a.y - b.y) >= fontSize - 3);
  }
});

test("a later choice about a column takes the earlier one's place", () => {
  const choices = [
    { about: "question", options: { columns: { A: "capacity", B: "ignore" } } },
    { about: "twoWay", options: { twoWay: "shared" } },
    { about: "detour", options: { answers: { detour: "1.2" } } },
    { about: "zeros", options: { answers: { zeros: "free" } } },
    { about: "A", options: { columns: { A: "demand" } } },
    { about: "question", options: { columns: { C: "capacity" } } },
  ].reduce(withChoice, []);
  assert.deepEqual(optionsOf(choices), {
    twoWay: "shared",
    columns: { A: "demand", C: "capacity" },
    answers: { detour: "1.2", zeros: "free" },
  });
});

test("the heat of a link with capacity each way is that of its fuller way", () => {
  const arcs = ["each-way", "shared"].map((direction) => ({ direction, capacity: 8 }));
  const flows = { commodities: [0, 1, 0, 1], arcs: [0, 0, 1, 1], amounts: [2, -4, 2, -4] };
  const trace = { nearest: () => 1, at: () => ({ loads: [6, 6], flows }) };
  assert.deepEqual(heatCells({ arcs }, [{ iteration: 1 }], trace).columns, [[0.5, 0.75]]);
});
