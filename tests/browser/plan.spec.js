import { writeFileSync } from "node:fs";
import { entriesIn } from "../node/support/messages.js";
import { sidewaysScroll, violations } from "./support/access.js";
import { picker } from "./support/editing.js";
import { button, expect, native, openPage, test } from "./support/page.js";

const CHAIN = "examples/supply-chain.json";
const variant = (page, name) => page.locator(`[data-testid=variant][data-name="${name}"]`);
const figure = async (locator) => Number(await locator.getAttribute("data-value"));
const UNFINISHED = "[data-testid=variant]:not([data-phase=done])";

/** The Plan view of an example, driven in one language. */
async function openPlan(page, example, language = "en") {
  const messages = Object.fromEntries(entriesIn(language));
  const say = (key) => messages[`planner.${key}`];
  await openPage(page);
  await page.locator("#instance").selectOption(example);
  await button(page, messages["intro.to-plan"]).click();
  await page.getByTestId("total-cost").waitFor();
  const finished = () => expect(page.locator(UNFINISHED)).toHaveCount(0);
  const press = (key) => button(page, say(key)).click();
  async function ask(question, ...values) {
    const before = await page.getByTestId("variant").count();
    await press("ask");
    const add = button(page, say("add.named").replace("{title}", say(`question.${question}`)));
    const fields = page.locator("form", { has: add }).getByRole("spinbutton");
    for (const [index, value] of values.entries()) await fields.nth(index).fill(String(value));
    await add.click();
    await page.getByTestId("variant").nth(before).waitFor({ state: "attached" });
    await finished();
  }
  await finished();
  return { ask, press, finished };
}

test("the page's figures are those of capscale compare", async ({ page }, info) => {
  const { ask, press, finished } = await openPlan(page, "supply-chain");
  await expect(page.locator("main")).not.toContainText(/method|relaxation|iteration/i);
  await ask("growth", 10);
  await ask("sites-curve", 2, 3);
  await variant(page, "Best").click();
  await ask("upgrade", 30);
  await expect(page.getByTestId("variant").last()).toContainText("not comparable");
  await variant(page, "Best").click();
  await button(page, "Map").click();
  await page.locator(".plan-use button").first().click();
  const site = await page.getByTestId("picked").locator("strong").innerText();
  await press("decision.close");
  await press("solve-new");
  await variant(page, `Without ${site}`).waitFor();
  await finished();

  const variants = [
    { name: "Best" },
    { name: "Demand +10 %", demand_factor: 1.1 },
    { name: "Number of sites", sweep: { sites: [2, 3] } },
    { name: "Upgrade of Best, demand +30 %", installed_from: "Best", demand_factor: 1.3 },
    { name: `Without ${site}`, close: [site] },
  ];
  const file = info.outputPath("study.json");
  writeFileSync(file, JSON.stringify({ format: "capscale-study", version: 1, variants }));
  const expected = JSON.parse(
    native(["compare", "examples/supply-chain.json", "--study", file, "--json"]),
  ).variants;
  expect(expected).toHaveLength(6);

  await press("pane.compare");
  for (const { name, upper_bound: cost, overview } of expected) {
    const cell = (column) =>
      figure(page.locator(`tr[data-name="${name}"] [data-column=${column}]`));
    expect(await cell("total"), name).toBeCloseTo(cost, 4);
    expect(await cell("sites"), name).toBeCloseTo(overview.costs.sites, 4);
    expect(await cell("transport"), name).toBeCloseTo(overview.costs.transport, 4);
    expect(await cell("unserved"), name).toBeCloseTo(overview.unserved, 4);
    if (name === "Best" || name.startsWith("Upgrade")) continue;
    expect(await cell("difference"), name).toBeCloseTo(cost - expected[0].upper_bound, 4);
  }
  await expect(page.locator("tr[data-name^=Upgrade] [data-column=difference]")).toHaveText(
    "not comparable",
  );
  await expect(page.getByTestId("differences")).toContainText(site);
});

test("today's sites become the baseline, and the form changes a variant", async ({ page }) => {
  const { press } = await openPlan(page, "supply-chain");
  const costOf = (...flags) =>
    JSON.parse(native(["solve", "examples/supply-chain.json", "--json", ...flags])).upper_bound;
  const expectCost = (cost) =>
    expect.poll(() => figure(page.getByTestId("total-cost"))).toBeCloseTo(cost, 4);
  await press("ask");
  for (const site of ["Lyon", "Linz"]) await page.getByRole("checkbox", { name: site }).check();
  await button(page, "Add: Today's network").press("Enter");
  await expect(page.getByTestId("variant").first()).toHaveAttribute("data-name", "Today");
  const closed = ["Toulouse", "Frankfurt", "Hanover", "Verona"].flatMap((site) => [
    "--close",
    site,
  ]);
  await expectCost(costOf("--open", "Lyon", "--open", "Linz", ...closed));

  await variant(page, "Best").click();
  await press("change");
  await page.getByLabel("Name", { exact: true }).fill("Small");
  await page.getByLabel("Maximum sites").fill("2");
  await button(page.getByRole("group", { name: "Verona" }), "Open").click();
  await page.getByLabel("Maximum sites").press("Enter");
  await expect(variant(page, "Small")).toHaveAttribute("aria-current", "true");
  await expectCost(costOf("--max-sites", "2", "--open", "Verona"));
});

test("beside today, a loss is also set against the best design, and is asked only once", async ({
  page,
}) => {
  const { ask, press, finished } = await openPlan(page, "supply-chain");
  const site = await page.locator(".plan-use button").first().innerText();
  await press("ask");
  await page.getByRole("checkbox", { name: "Linz" }).check();
  await button(page, "Add: Today's network").click();
  await ask("growth", 10);
  await press("ask");
  await button(page, "Add: Growth").locator("..").getByRole("spinbutton").fill("10");
  await button(page, "Add: Growth").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByTestId("variant")).toHaveCount(3);
  await variant(page, "Best").click();
  await page.locator(".plan-use button").first().click();
  await press("decision.close");
  await press("solve-new");
  await variant(page, `Without ${site}`).waitFor();
  await finished();
  const extra = solved("--close", site).upper_bound - solved().upper_bound;
  const line = page.locator(".plan-against", { hasText: "against “Best”" });
  const [shown] = (await line.innerText()).replaceAll(",", "").split(" ");
  expect(Number(shown)).toBeCloseTo(extra, 0);
  await expect(page.locator(".plan-side")).toContainText("its fixed cost is left out");
});

test("one click leads from the import preview to a solved plan", async ({ page }) => {
  await openPage(page);
  const table = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles([
      table("lanes.csv", "Origin,Destination,Cost per unit,Max volume,Setup cost\nA,B,2,10,30\n"),
      table("orders.csv", "Origin,Destination,Quantity\nA,B,4\n"),
    ]);
  await button(page.getByRole("dialog"), "Ask what if, in Plan").click();
  await expect(page.getByTestId("total-cost")).toHaveAttribute("data-value", String(30 + 2 * 4));
});

test("an impossible variant says so, and costs the others nothing", async ({ page }) => {
  const { ask, press } = await openPlan(page, "backbone");
  await ask("budget", 1);
  await expect(page.getByTestId("trouble")).toContainText("Not possible");
  await expect(page.getByTestId("total-cost")).toHaveCount(0);
  await variant(page, "Best").click();
  expect(await figure(page.getByTestId("total-cost"))).toBeGreaterThan(0);
  // A backbone has no sites to count.
  await press("ask");
  await expect(page.getByRole("dialog")).not.toContainText(/number of sites/i);
});

const namesOn = (page) =>
  page.getByTestId("variant").evaluateAll((all) => all.map((each) => each.dataset.name));
const solved = (...flags) => JSON.parse(native(["solve", CHAIN, "--json", ...flags]));

test("a variant goes with those built on it, comes back with them, and blocks no other", async ({
  page,
}) => {
  const { ask, press } = await openPlan(page, "supply-chain");
  await expect(page.getByRole("button", { name: /^Remove/ })).toHaveCount(0);
  await ask("growth", 10);
  await variant(page, "Best").click();
  await ask("upgrade", 30);
  const all = await namesOn(page);
  await variant(page, "Best").click();
  await button(page, "Remove, with the variant built on it").click();
  await expect.poll(() => namesOn(page)).toEqual(["Demand +10 %"]);
  await expect(page.locator(".variants")).toContainText(`“${all[2]}” was removed.`);
  await press("undo");
  await expect.poll(() => namesOn(page)).toEqual(all);
  await expect(page.locator("[data-testid=variant][data-state=optimal]")).toHaveCount(3);

  await variant(page, "Best").click();
  await press("change");
  await page.getByLabel("Sweep over").selectOption("sites");
  await page.getByLabel("Values, with spaces between").fill("2 3");
  await press("form.solve");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(`“${all[2]}” builds on`);
  await page.keyboard.press("Escape");

  await button(page, "Remove, with the variant built on it").click();
  await ask("single_source");
  const { upper_bound: cost } = solved("--demand-factor", "1.1", "--single-source");
  expect(await figure(page.getByTestId("total-cost"))).toBeCloseTo(cost, 4);
});

test("the form shows and edits the single losses to survive", async ({ page }, info) => {
  const { press } = await openPlan(page, "supply-chain");
  const expectCost = (cost) =>
    expect.poll(() => figure(page.getByTestId("total-cost"))).toBeCloseTo(cost, 4);
  const site = await page.locator(".plan-use button").first().innerText();
  await press("change");
  await page.getByLabel("Another place or link").fill(site);
  await press("form.survive");
  await page.screenshot({ path: info.outputPath("survive.png") });
  await press("form.solve");
  await expect(page.locator(".plan-side")).toContainText(`Survives the loss of ${site}`);
  await expectCost(solved("--survive", site).upper_bound);
  await press("change");
  await page.getByLabel(`Survives the loss of ${site}`).uncheck();
  await press("form.solve");
  await expectCost(solved().upper_bound);
});

test("the keyboard alone reaches a variant, its failures, a rerouting and the tables", async ({
  page,
}, info) => {
  const { finished } = await openPlan(page, "supply-chain");
  async function reach(target) {
    await target.waitFor();
    for (let tabs = 0; tabs < 150; tabs++) {
      if (await target.evaluate((element) => element === document.activeElement)) {
        return page.keyboard.press("Enter");
      }
      await page.keyboard.press("Tab");
    }
    throw new Error(`Tab never reaches ${target}`);
  }
  await reach(button(page, "Ask what if…"));
  await reach(button(page, "Add: Growth"));
  await variant(page, "Demand +20 %").waitFor();
  await finished();
  await expect(button(page, "Ask what if…")).toBeFocused();
  await reach(button(page, "Remove"));
  await reach(button(page, "Undo"));
  await expect(button(page, "Ask what if…")).toBeFocused();
  await reach(variant(page, "Best"));

  const file = info.outputPath("study.json");
  const variants = [{ name: "Best", failures: true }];
  writeFileSync(file, JSON.stringify({ format: "capscale-study", version: 1, variants }));
  const [best] = JSON.parse(native(["compare", CHAIN, "--study", file, "--json"])).variants;
  const lost = best.failure_table.failures.find(({ nodes }) => nodes);
  const [site] = lost.nodes;
  await reach(button(page, "Failures"));
  const row = page.getByTestId("failures").locator("tr", { has: button(page, site) });
  await reach(button(row, site));
  expect(await figure(row.locator("[data-value]"))).toBeCloseTo(lost.unserved, 4);
  await page.locator(".plan-figure[aria-busy=false]").waitFor();
  await expect(page.getByRole("application")).toHaveAccessibleName(`The rerouting without ${site}`);
  await expect(page.locator(".pm-diverted, .pm-short").first()).toBeAttached();
  await page.screenshot({ path: info.outputPath("failures.png") });

  await reach(button(page, "Tables"));
  const transport = page
    .getByRole("row", { name: /^Transport/ })
    .getByRole("cell")
    .last();
  const shown = Number((await transport.innerText()).replaceAll(",", ""));
  expect(shown).toBeCloseTo(best.overview.costs.flow, 0);
});

test("the depot example is an example, and keeps its study through a reload", async ({
  page,
}, info) => {
  await openPage(page);
  await page.screenshot({ path: info.outputPath("first.png") });
  await button(page, "For planners: a depot study").click();
  await variant(page, "Within 350 km").click();
  await button(page, "Remove").click();
  await button(page.getByTestId("study"), "Stop")
    .or(page.getByText("All variants are finished."))
    .waitFor();
  const names = await namesOn(page);
  await page.reload();
  await expect.poll(() => namesOn(page)).toEqual(names);
  await expect(picker(page).locator(":checked")).toHaveText("Depots for 150 towns in France");
  await expect(picker(page)).not.toContainText("france.csv");
  await expect(picker(page).locator("optgroup")).toHaveCount(1);
  await expect(page.locator(".plan-side")).toContainText("figures are invented");
  await page.screenshot({ path: info.outputPath("depots.png") });
});

for (const [language, colorScheme, width, height] of [
  ["en", "light", 1366, 768],
  ["ja", "dark", 375, 812],
]) {
  test.describe(`${language}, ${colorScheme}, ${width} px`, () => {
    test.use({ locale: language, colorScheme, viewport: { width, height } });
    test("every pane fits and passes axe", async ({ page }, info) => {
      const { ask, press } = await openPlan(page, "supply-chain", language);
      async function check(name, ready) {
        await page.locator(ready).first().waitFor();
        await page.screenshot({ path: info.outputPath(`${name}.png`), fullPage: true });
        expect.soft(await sidewaysScroll(page), name).toBe(0);
        expect.soft(await violations(page), name).toEqual([]);
      }
      await ask("lost-site");
      await ask("sites-curve", 2, 4);
      await check("sweeps", ".plan-curve svg");
      if (width < 700) await page.locator(".variants [aria-expanded=false]").click();
      await page.getByTestId("variant").nth(2).click();
      await press("pane.design");
      await check("design", ".plan-use");
      await press("pane.compare");
      await check("compare", "[data-testid=differences]");
      await press("pane.failures");
      await check("failures", ".plan-figure[aria-busy=false]");
      await press("pane.tables");
      await check("tables", ".plan-pane table");
      await press("ask");
      await check("questions", "dialog form");
      await press("own");
      await check("form", ".variant-form");
    });
  });
}
