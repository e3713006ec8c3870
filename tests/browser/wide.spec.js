import { readFileSync } from "node:fs";
import {
  bounds,
  button,
  expect,
  native,
  openPage,
  openView,
  run,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { downloaded, notice, shareLink } from "./support/sharing.js";
import { verifiedResult } from "./support/solving.js";
import { arc, expectAccessible, node, overlapsAmong } from "./support/teaching.js";

// Opening the yard for 50 and buying one module of 16 for 25 serves Town's 10 at 1 + 2 a unit, the
// first leg over existing capacity: 105. Farm's 2 cost 2 · 4 unserved, and more by any road: 113.
const OPTIMUM = 113;
const DEPOT = JSON.stringify({
  format: "capscale-instance",
  version: 2,
  nodes: [{ name: "Port" }, { name: "Yard", fixed_cost: 50 }, { name: "Town" }, { name: "Farm" }],
  arcs: [
    {
      from: "Yard",
      to: "Port",
      unit_cost: 1,
      capacity: 10,
      fixed_cost: 20,
      direction: "shared",
      existing_capacity: 10,
    },
    {
      from: "Yard",
      to: "Town",
      unit_cost: 2,
      capacity: 0,
      fixed_cost: 0,
      modules: [
        { capacity: 4, cost: 9 },
        { capacity: 16, cost: 25 },
      ],
    },
    { from: "Port", to: "Farm", unit_cost: 1, capacity: 5, fixed_cost: 30 },
  ],
  commodities: [
    { origin: "Port", destination: "Town", demand: 10 },
    {
      sources: [
        { node: "Port", amount: 9 },
        { node: "Yard", amount: 1 },
      ],
      sinks: [{ node: "Farm", amount: 2 }],
      penalty: 4,
    },
  ],
});

async function expectOptimumDrawn(page) {
  await expect(page.getByTestId("upper-bound")).toHaveAttribute("data-value", String(OPTIMUM));
  await button(page, "Best").click();
  await expect(page.locator("[data-site=open]")).toHaveCount(1);
  await expect(page.locator("[data-unserved]")).toHaveText("−2");
  await expect(page.locator(".arc-label").filter({ hasText: "1×16" })).toHaveCount(1);
}

test("a wide network is drawn, and survives a reload, a link, a result and a saved page", async ({
  page,
}) => {
  await openPage(page);
  await upload(page, "depot.json", DEPOT);
  await page.reload();
  await run(page, "exact");
  await expectOptimumDrawn(page);
  await expectAccessible(page, "main");
  const result = await verifiedResult(page, DEPOT);
  const link = await shareLink(page);
  expect(link).toContain("#demo=2.");
  await button(page, "Share").click();
  const saved = await downloaded(page, "Save as page");

  await page.goto("about:blank");
  await openPage(page, link);
  await expectOptimumDrawn(page);
  for (const data of [JSON.stringify(result), saved]) {
    await page.locator("#instance").selectOption("triangle");
    await waitUntil(page, "done");
    const file = { name: "sent", mimeType: "", buffer: Buffer.from(data) };
    await page.locator("input[type=file]").first().setInputFiles(file);
    await expectOptimumDrawn(page);
  }
});

test("a version 2 link opens, as it was first written", async ({ page }) => {
  await openPage(page, `./#${readFileSync("tests/fixtures/version-2/link.txt", "utf8").trim()}`);
  await expectOptimumDrawn(page);
});

test("a comparison passes over a method that refuses the network", async ({ page }) => {
  await openPage(page);
  await upload(page, "depot.json", DEPOT);
  await openView(page, "Compare");
  await button(page, "Weak, strong and slope scaling").click();
  await expect(notice(page)).toContainText("slope does not take");
  await waitUntil(page, "done");
  await expect(page.getByLabel("Method", { exact: true })).toHaveValue("strong");
  await expect(page.locator("[data-side=left] [data-site]")).toHaveCount(1);
});

test("modules and sites are chosen by hand", async ({ page }) => {
  await openPage(page);
  await upload(page, "depot.json", DEPOT);
  await openView(page, "Try it");
  const cost = page.getByTestId("design-cost");
  await arc(page, 0).press("Enter");
  await arc(page, 2).press("Enter");
  await expect(cost).toHaveText(String(OPTIMUM));
  await page.getByLabel("Modules of 4 on").fill("3");
  await page.getByLabel("Modules of 16 on").fill("0");
  await expect(cost).toHaveText(String(OPTIMUM - 25 + 27));
  await expectAccessible(page);
  await node(page, 1).press("Enter");
  await expect(page.getByTestId("verdict")).toContainText("This design is infeasible");
  await button(page, "Compare with the solver").click();
  await button(page, "Show: Optimum").click();
  await expect(cost).toHaveText(String(OPTIMUM));
});

test("the editor and the generator make the wider problem", async ({ page }) => {
  const type = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  await openPage(page);
  await openView(page, "Edit");
  await button(page, "New").click();
  await page.getByLabel("All columns").check();
  await page.getByLabel("Direction of arc 1").selectOption("each-way");
  await button(page, "Modules of arc 1").click();
  await button(page, "Add a module").click();
  await type("Cost of module 1", "7");
  await page.keyboard.press("Escape");
  await button(page, "Nodes").click();
  await type("Opening cost of node 2", "3");
  await button(page, "Demands").click();
  await button(page, "Sources and sinks of demand 1").click();
  await type("Amount of source 1", "4");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(page.getByTestId("feasibility")).toContainText(/demand of 5.*only 4/);
  await type("Penalty per unit of demand 1", "90");
  expect(JSON.parse(await downloaded(page, "Download"))).toMatchObject({
    version: 2,
    nodes: [{ name: "A" }, { fixed_cost: 3 }],
    arcs: [{ direction: "each-way", modules: [{ capacity: 10, cost: 7 }] }],
    commodities: [{ sources: [{ node: "A", amount: 4 }], penalty: 90 }],
  });

  await button(page, "Random…").click();
  await page.getByText("Two-way links, modules, sites and more").click();
  await page.getByLabel("Sizes of module").fill("2");
  await page.getByRole("dialog").getByLabel("Direction").selectOption("shared");
  await button(page, "Generate").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  const link = await shareLink(page);
  await page.goto("about:blank");
  await page.goto(link);
  const recipe = "--nodes 10 --arcs 30 --commodities 6 --modules 2 --direction shared --to json";
  const expected = native(["generate", ...recipe.split(" ")]);
  expect(JSON.parse(await downloaded(page, "Download"))).toEqual(JSON.parse(expected));
});

test("the map is fetched when it is needed, and goes into an exported figure", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await openPage(page);
  await expect(page.getByTestId("base-map")).toHaveCount(0);
  expect(fetched.join()).not.toContain("atlas");
  await page.locator("#instance").selectOption("backbone");
  await waitUntil(page, "done");
  expect((await bounds(page)).upper).not.toBeNull();

  const ashore = (x, y) =>
    page
      .locator(".land")
      .evaluate((land, point) => land.isPointInFill(new DOMPoint(...point)), [x, y]);
  const placeOf = async (index) =>
    (await node(page, index).getAttribute("transform")).match(/[-\d.]+/g).map(Number);
  const [sapporo, nagano, matsue] = await Promise.all([0, 6, 10].map(placeOf));
  await expect.poll(() => ashore(...nagano)).toBe(true);
  // Halfway from Sapporo to Matsue is the Sea of Japan.
  expect(await ashore((sapporo[0] + matsue[0]) / 2, (sapporo[1] + matsue[1]) / 2)).toBe(false);
  expect(fetched.join()).toContain("atlas");

  await button(page, "Export…").click();
  expect(String(await downloaded(page, "Network as SVG"))).toMatch(/\d+ km<.*Sapporo/s);
});

test("among 400 nodes names thin out, and a search brings one near", async ({ page }) => {
  await openPage(page);
  await upload(
    page,
    "many.json",
    native("generate --nodes 400 --arcs 900 --commodities 2 --to json".split(" ")),
  );
  const names = page.locator(".node text");
  await expect(names).not.toHaveCount(0);
  expect(await names.count()).toBeLessThan(100);
  await button(page, "Find a node").click();
  await page.getByRole("combobox", { name: "Find a node" }).fill("317");
  await expect(page.locator(".node.selected text")).toHaveText("317");
  const [found, frame] = await Promise.all(
    [".node.selected .dot", ".drawing"].map((each) => page.locator(each).boundingBox()),
  );
  expect(Math.abs(found.x + found.width / 2 - frame.x - frame.width / 2)).toBeLessThan(2);
});

test("a relaxation shows which sites it uses", async ({ page }) => {
  // Every road to Town leads through Yard, and none of use through Shed.
  const depot = JSON.parse(DEPOT);
  depot.nodes.push({ name: "Shed", fixed_cost: 5 });
  depot.arcs.push({ from: "Port", to: "Shed", unit_cost: 1, capacity: 5, fixed_cost: 1 });
  await openPage(page);
  await upload(page, "depot.json", JSON.stringify(depot));
  await run(page, "strong");
  await button(page, "Relaxed").click();
  await expect(node(page, 1).locator(".site")).toHaveAttribute("data-site", "used");
  await expect(node(page, 4).locator(".site")).toHaveAttribute("data-site", "unused");
  await expect(page.locator(".network-pane .legend")).toContainText("site, used by the LP");
});

test("no name covers a map's scale", async ({ page }) => {
  await openPage(page);
  await page.locator("#instance").selectOption("backbone");
  for (const width of [1366, 1100, 900, 390, 340]) {
    await page.setViewportSize({ width, height: 768 });
    await expect(page.locator(".scale-bar")).toBeVisible();
    const onScale = async () =>
      (await overlapsAmong(page.locator(".scale-bar, .node .outside"))).filter((pair) =>
        / km/.test(pair),
      );
    await expect.poll(onScale).toEqual([]);
  }
});

test("supplies, demands and today's sites are edited in tables and on a node's card", async ({
  page,
}) => {
  const type = async (within, label, text) => {
    await page.locator(within).getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  await openPage(page);
  await upload(page, "chain.json", readFileSync("examples/supply-chain.json", "utf8"));
  await openView(page, "Edit");
  await button(page, "Supplies").click();
  await type(".editor-tables", "Supply of Dryers at Lille", "inf");
  await button(page, "Demands").click();
  await page.locator(".editor-tables").getByRole("searchbox").fill("nant");
  await type(".editor-tables", "Demand for Washers at Nantes", "13");
  await expectAccessible(page);
  // The middle of a node's group may lie between its mark and its label.
  await node(page, 0).locator(".reach").click();
  await type(".editor-card", "Supply of Washers at Zaragoza", "95");
  await page.keyboard.press("Escape");
  await page.locator(".editor-tables").getByLabel("Open today of node 4", { exact: true }).check();

  const expected = JSON.parse(readFileSync("examples/supply-chain.json", "utf8"));
  const [washers, dryers] = expected.commodities;
  washers.sources[0].amount = 95;
  washers.sinks.at(-1).amount = 13;
  dryers.sources[0].amount = null;
  expected.nodes[3].open_today = true;
  expect(JSON.parse(await downloaded(page, "Download"))).toMatchObject(expected);
});
