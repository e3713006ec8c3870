import assert from "node:assert/strict";
import { test } from "node:test";
import { placesOf } from "../../../web/src/model/plan/places.js";
import { distanceToSegment, nextTowards } from "../../../web/src/model/plan/pointing.js";
import { sceneOf } from "../../../web/src/model/plan/scene.js";

const lane = (from, to, unit_cost = 1) => ({ from, to, unit_cost, capacity: null, fixed_cost: 0 });
const chainOf = (shops) => ({
  nodes: [
    { name: "Works" },
    { name: "North", fixed_cost: 5 },
    { name: "South", fixed_cost: 5 },
    ...shops.map((name) => ({ name })),
  ],
  arcs: [
    lane("Works", "North"),
    lane("Works", "South"),
    ...shops.flatMap((shop) => [lane("North", shop), lane("South", shop, 2)]),
  ],
  commodities: shops.map((destination) => ({ origin: "Works", destination, demand: 4 })),
});
const instance = chainOf(["Shop"]);

/** The shop gets `load` through the site with that number. */
const through = (site, load) => ({
  links: [site - 1, site + 1].map((arc) => ({ arc, load, building_cost: 0 })),
  sites: [2, 3].map((node) => ({ node, open: node === site })),
  sources: [{ node: 1, amount: load }],
  customers: [
    { node: 4, demand: 4, unserved: 4 - load, served_by: [{ node: site, amount: load }] },
  ],
});
const each = (items, key) => items.map((item) => item[key]);

test("only the lanes in use are drawn, and if asked, those that could be built", () => {
  const overview = through(2, 4);
  const { places, links } = sceneOf({ instance, overview });
  assert.deepEqual(each(places, "role"), ["plant", "site", "site", "customer"]);
  assert.deepEqual(each(links, "arc"), [1, 3]);
  assert.deepEqual([places[3].server, places[3].isShort, places[3].isMoved], [2, false, false]);
  const kinds = (network) =>
    each(sceneOf({ instance: network, overview, showCandidates: true }).links, "kind");
  assert.deepEqual(kinds(instance), ["trunk", "delivery"]);
  const arcs = instance.arcs.map((arc) => ({ ...arc, fixed_cost: 1 }));
  assert.deepEqual(kinds({ ...instance, arcs }), ["trunk", "delivery", "candidate"]);
});

test("a failure marks the site, the rerouted flow, and who moves or goes short", () => {
  const failure = { nodes: ["North"] };
  const scene = sceneOf({ instance, overview: through(3, 3), before: through(2, 4), failure });
  assert.deepEqual(each(scene.places, "badge"), [undefined, "failed", undefined, undefined]);
  assert.deepEqual(each(scene.links, "extra"), [3, 3]);
  assert.ok(scene.places[3].isMoved && scene.places[3].isShort);
});

test("a site that opens is marked only on the later map, and free lanes on neither", () => {
  const difference = {
    opened_sites: [3],
    closed_sites: [2],
    resized_sites: [],
    added_links: [2, 4],
    removed_links: [1, 3],
    resized_links: [],
    moved_customers: [4],
  };
  const before = sceneOf({ instance, overview: through(2, 4), difference, side: "before" });
  const after = sceneOf({ instance, overview: through(3, 4), difference, side: "after" });
  assert.deepEqual(each(before.places, "badge").slice(1, 3), ["closed", undefined]);
  assert.deepEqual(each(after.places, "badge").slice(1, 3), ["closed", "opened"]);
  assert.deepEqual(each(after.links, "badge"), [undefined, undefined]);
});

test("a large chain without positions has a place of its own for every node", () => {
  const { positions } = placesOf(chainOf(Array.from({ length: 1200 }, (_, i) => `Shop ${i}`)));
  assert.equal(new Set(positions.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`)).size, 1203);
});

test("an arrow key prefers what lies straight ahead, and a link ends at its ends", () => {
  const [origin, ahead, aside] = [
    { x: 0, y: 0 },
    { x: 5, y: 0 },
    { x: 1, y: 3 },
  ];
  assert.equal(nextTowards([origin, aside, ahead], origin, { x: 1, y: 0 }), ahead);
  assert.equal(nextTowards([origin, aside, ahead], origin, { x: -1, y: 0 }), undefined);
  assert.equal(distanceToSegment(aside, origin, ahead), 3);
  assert.equal(distanceToSegment({ x: 8, y: 4 }, origin, ahead), 5);
});
