// The sample's optimum, 63, is worked out in tests/node/page/design-rules.test.js.
import { readFileSync } from "node:fs";
import { picker } from "./support/editing.js";
import {
  bounds,
  button,
  expect,
  openPage,
  openView,
  run,
  startRun,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { downloaded, notice, shareLink, uploadAll } from "./support/sharing.js";
import { verifiedResult } from "./support/solving.js";
import { clickArc, expectAccessible, node, PHONE } from "./support/teaching.js";

const sample = (name) =>
  readFileSync(new URL(`fixtures/version-3/${name}`, import.meta.url), "utf8");
const INSTANCE = sample("instance.json");

async function openSample(page, text = INSTANCE) {
  await openPage(page);
  await upload(page, "rules.json", text);
}

test("a refusal leads to Auto, whose design is drawn, rerouted, shared and modelled", async ({
  page,
}) => {
  await openSample(page);
  await startRun(page, "strong");
  await expect(page.getByRole("alert")).toContainText("strong does not take");
  await button(page, "Run Auto").click();
  await waitUntil(page, "done");
  expect((await bounds(page)).upper).toBeCloseTo(63);
  await expect(page.getByTestId("rules")).toContainText("Depots: at most 2 open (this design: 2)");
  await expect(node(page, 1).locator("[data-sizes='1×12']")).toBeVisible();
  await expect(node(page, 3).locator(".status-forbidden")).toBeVisible();
  await verifiedResult(page, INSTANCE);
  await page.getByLabel("Show a failure").selectOption({ label: "Flood" });
  await button(page, "Commodities").click();
  await expect(page.getByRole("table")).toContainText("West → Town: 8");
  await expectAccessible(page, "main");

  const link = await shareLink(page);
  expect(link).toContain("#demo=3.");
  const tab = await page.context().newPage();
  await openPage(tab, link);
  await expect(tab.getByLabel("Show a failure")).toHaveValue("0");
  await tab.close();

  await page.setViewportSize(PHONE);
  await expectAccessible(page, "main");
  await page.setViewportSize({ width: 1366, height: 768 });
  await openView(page, "Model");
  await expect(page.locator(".model-lines")).toContainText(
    "This view leaves their constraints out",
  );
  await expect(page.locator("[data-kind=max_cost]")).toHaveAttribute("data-state", "tight");
  await expectAccessible(page);
});

test("Try it judges a design by every rule", async ({ page }) => {
  await openSample(page);
  await openView(page, "Try it");
  const verdict = page.getByTestId("verdict");
  await expect(verdict).toContainText("It does not meet the limit “Roads”");
  await clickArc(page, 4);
  await clickArc(page, 5);
  await expect(page.getByTestId("design-cost")).toHaveText("63");
  await page.getByLabel("Modules of 5 on East").fill("1");
  await expect(page.getByTestId("design-cost")).toHaveText("76");
  await page.reload();
  await expect(page.getByTestId("design-cost")).toHaveText("76");
  await page.getByLabel("Modules of 12 on East").fill("1");
  await clickArc(page, 3);
  await expect(verdict).toContainText("It does not survive the loss of East → Town");
  await expectAccessible(page);
});

test("rules are edited, undone and kept, and one that cannot be met is named", async ({ page }) => {
  await openSample(page);
  await openView(page, "Edit");
  const check = page.getByTestId("feasibility");
  await expect(check).toContainText("There is a design that meets every rule");
  await page.getByTestId("rules-panel").locator("summary").click();
  await page.getByLabel("Each arc").check();
  await page.getByLabel("Each site").check();
  await expect(page.getByTestId("rules-panel")).toContainText("failures: 10");
  await expectAccessible(page);
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await button(page, "Arcs and nodes of failure 1").click();
  await page.getByLabel("4. West → Town").check();
  await expectAccessible(page, "dialog");
  await page.keyboard.press("Escape");
  await expect(check).toContainText('No design survives the failure "Flood"');
  await button(page, "Delete arc 1").click();
  await page.reload();
  const edited = JSON.parse(await downloaded(page, "Download"));
  expect(edited.failures).toEqual([{ name: "Flood", arcs: [1, 3] }]);
  await run(page, "auto");
  await expect(page.getByTestId("narration")).toContainText("No design survives");
  await expect(page.locator(".halo-bottleneck")).toHaveCount(2);
});

test("the example with rules opens solved, also after a reload", async ({ page }) => {
  await openPage(page);
  await picker(page).selectOption("two-depots");
  const met = page.getByTestId("rules").locator("[data-state=met]");
  await expect(met).toHaveCount(3);
  await page.reload();
  await expect(met).toHaveCount(3);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the stored samples of version 3 open", async ({ page }) => {
  await openPage(page, `./${sample("link.txt").trim()}`);
  expect((await bounds(page)).upper).toBeCloseTo(63);
  await openPage(page);
  await uploadAll(page, { "result.json": sample("result.json") });
  await expect(notice(page)).toBeVisible();
  await page.getByLabel("Show a failure").selectOption({ label: "Flood" });
  await expect(page.getByText("One demand is rerouted.")).toBeVisible();
});

test("a saved page of version 3 opens at its failure", async ({ page }) => {
  await openPage(page);
  const block = `<script type="application/json" id="capscale-saved">${sample("saved-page.json")}</script>`;
  await uploadAll(page, { "saved.html": `<!doctype html>${block}` });
  await expect(page.getByText("One demand is rerouted.")).toBeVisible();
  await expect(page.getByText("Open sites: East (1×12), West")).toBeVisible();
});
