import { readFileSync, writeFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import {
  bounds,
  button,
  expect,
  native,
  openPage,
  run,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { downloaded, resultOf, shareLink } from "./support/sharing.js";
import { expectAccessible, PHONE } from "./support/teaching.js";
import { workbook } from "./support/workbook.js";

// Five units by way of Tampere cost 5 · (1 + 2) + 10 + 20 = 45, and directly 5 · 1 + 50.
const OPTIMUM = 45;
const FINNISH = workbook({
  Yhteydet: [
    ["Mistä", "Mihin", "Hinta", "Tila", "Rakennus"],
    ["Helsinki", "Tampere", 1, 8, 10],
    ["Tampere", "Oulu", 2, 8, 20],
    ["Helsinki", "Oulu", 1, 8, 50],
  ],
  Kysyntä: [
    ["Lähtö", "Määränpää", "Määrä"],
    ["Helsinki", "Oulu", 5],
  ],
  Paikat: [
    ["node", "longitude", "latitude"],
    ["Helsinki", 24.94, 60.17],
    ["Tampere", 23.76, 61.5],
    ["Oulu", 25.47, 65.01],
  ],
});
const MEANINGS = {
  Mistä: "From",
  Mihin: "To",
  Hinta: "Unit cost",
  Tila: "Capacity",
  Rakennus: "Fixed cost",
  Lähtö: "Origin",
  Määränpää: "Destination",
  Määrä: "Demand",
};
const meaningOf = (page, heading) => page.getByLabel(`Meaning of ${heading}`, { exact: true });

function expectPlan(zip) {
  const files = unzipSync(zip);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(["design.csv", "flows.csv", "result.json"]),
  );
  expect(strFromU8(files["routes.csv"])).toContain("Helsinki > Tampere > Oulu");
  expect(strFromU8(files["costs.csv"])).toContain(`"total",${OPTIMUM}`);
}

/** The words in these elements that run over more than one line. */
const brokenWords = (elements) =>
  elements.flatMap(({ firstChild: text }) =>
    [...text.data.matchAll(/\w+/g)].flatMap(({ 0: word, index }) => {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      return range.getClientRects().length > 1 ? [word] : [];
    }),
  );

test("a workbook with foreign headings becomes a design on the map, and a plan", async ({
  page,
}) => {
  await openPage(page);
  await upload(page, "verkko.xlsx", FINNISH);
  await expect(button(page, "Use this network")).toBeDisabled();
  await expectAccessible(page, "dialog");
  for (const [heading, label] of Object.entries(MEANINGS)) {
    await meaningOf(page, heading).selectOption({ label });
  }
  await expect(page.getByTestId("totals")).toContainText("All fixed costs80");

  const file = test.info().outputPath("verkko.xlsx");
  writeFileSync(file, FINNISH);
  const words = (await page.getByTestId("flags").inputValue()).split(" ");
  const flags = words.map((word) => word.replaceAll('"', ""));
  expect(JSON.parse(native(["solve", file, "--json", ...flags])).upper_bound).toBe(OPTIMUM);

  await button(page, "Use this network").click();
  await run(page, "exact");
  expect((await bounds(page)).upper).toBe(OPTIMUM);
  await expect(page.getByTestId("base-map")).toBeVisible();
  await button(page, "See the plan").click();
  await expect(page.getByRole("table", { name: "Costs" })).toContainText(`Total${OPTIMUM}`);
  await expect(page.getByRole("table", { name: "Links" }).getByRole("row")).toHaveCount(3);
  await expectAccessible(page, "dialog");
  expectPlan(await downloaded(page, "Download the plan"));

  await page.setViewportSize(PHONE);
  expect(await page.getByRole("dialog").locator("th").evaluateAll(brokenWords)).toEqual([]);
});

async function tabTo(page, target) {
  await expect(target).toBeEnabled();
  for (let stops = 0; stops < 150; stops++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${target}`);
}

async function enter(page, name) {
  await tabTo(page, button(page, name));
  await page.keyboard.press("Enter");
}

test("the same goes by keyboard alone", async ({ page }) => {
  await openPage(page);
  await enter(page, "Open…");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    enter(page, "Choose files"),
  ]);
  await chooser.setFiles({ name: "verkko.xlsx", mimeType: "", buffer: Buffer.from(FINNISH) });
  for (const [heading, label] of Object.entries(MEANINGS)) {
    await tabTo(page, meaningOf(page, heading));
    await page.keyboard.type(label.slice(0, 3));
    await expect(meaningOf(page, heading).locator(":checked")).toHaveText(label);
  }
  await enter(page, "Use this network");
  await enter(page, "Look for the best design with Auto");
  await waitUntil(page, "done");
  await expect(page.locator(".network-pane")).toHaveAttribute("data-layer", "best");
  await enter(page, "See the plan");
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    enter(page, "Download the plan"),
  ]);
  expectPlan(readFileSync(await saved.path()));
});

const ROADS = "from,to,unit_cost,capacity,fixed_cost,surveyor\nA,B,1,8,10,Ito\nB,C,2,8,20,Abe\n";
const SURVEYED = `${ROADS}\norigin,destination,demand\nA,C,5\n`;

test("what was ignored stands beside the cost, and travels with it", async ({ page }) => {
  await openPage(page);
  await upload(page, "roads.csv", SURVEYED);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await run(page, "exact");
  await expect(page.getByRole("region", { name: "Bounds" })).toContainText("surveyor");
  await expect(page.getByTestId("ignored")).toContainText("surveyor");
  expect((await resultOf(page)).notices.join()).toContain("surveyor");
  const link = await shareLink(page);
  await page.goto("about:blank");
  await openPage(page, link);
  await expect(page.getByTestId("ignored")).toContainText("surveyor");
});

test("an answer can be changed, and giving up loses nothing", async ({ page }) => {
  await openPage(page);
  const before = await bounds(page);
  const twoWay = SURVEYED.replace("surveyor", "bidirectional").replace(/Ito|Abe/g, "yes");
  await upload(page, "roads.csv", twoWay);
  await button(page, "two-way, shared").click();
  await expect(page.getByTestId("flags")).toHaveValue("--two-way shared");
  await button(page, "two-way, each way").click();
  await expect(page.getByTestId("flags")).toHaveValue("--two-way each-way");
  await page.keyboard.press("Escape");
  await waitUntil(page, "done");
  expect(await bounds(page)).toEqual(before);
});

const sndlib = ([a, b]) => `?SNDlib native format; type: network; version: 1.0
NODES (\n A ( ${a} )\n B ( ${b} )\n)
LINKS (\n L ( A B ) 0 0 1 7 ( 4 10 )\n)
DEMANDS (\n D ( A B ) 1 6 UNLIMITED\n)\n`;

test("SNDlib is asked for its model, and gets a map where it lies on land", async ({ page }) => {
  await openPage(page);
  await upload(page, "poland.txt", sndlib(["18.6 54.2", "21.0 52.2"]));
  await page.getByLabel("Setup costs").selectOption("Charged");
  await expect(page.getByTestId("flags")).toHaveValue("--sndlib-model U-U-M-Y-C-A-N-N");
  await button(page, "Use this network").click();
  await run(page, "exact");
  // Two modules, the setup, and six units of flow.
  expect((await bounds(page)).upper).toBe(20 + 7 + 6);
  await expect(page.getByTestId("base-map")).toBeVisible();
  const mapSwitch = page.getByRole("button", { name: "show the map" });
  await mapSwitch.click();
  await expect(page.getByTestId("base-map")).toHaveCount(0);
  expect((await bounds(page)).upper).toBe(33);

  await upload(page, "at-sea.txt", sndlib(["1.2 2.5", "0.5 1.9"]));
  await button(page, "Use this network").click();
  await expect(page.getByTestId("reading")).toContainText("at-sea.txt");
  await expect(mapSwitch).toHaveAttribute("aria-pressed", "false");
});
