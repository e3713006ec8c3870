import { readFileSync } from "node:fs";
import {
  bounds,
  button,
  expect,
  openPage,
  openView,
  run,
  scrubTo,
  setSettings,
  startRun,
  test,
  timeline,
  upload,
  waitUntil,
} from "./support/page.js";
import {
  contentOf,
  fixture,
  linkHolding,
  momentOf,
  notice,
  resultOf,
  shareLink,
} from "./support/sharing.js";

/** The example of docs/sharing.md: the first arc costs 3 + 2 × 1, and the second 9 + 2 × 4. */
const manual = readFileSync(new URL("../../docs/sharing.md", import.meta.url), "utf8");
const DOCUMENTED = JSON.parse(/```json\n(.*?)```/s.exec(manual)[1]);
const DOCUMENTED_MOMENT = { iteration: 7, lower: expect.closeTo(5), upper: 5 };
const withMoment = (changes) =>
  linkHolding({ ...DOCUMENTED, solver: "0.0.1", moment: { ...DOCUMENTED.moment, ...changes } });

/** A change of fragment alone would leave the old page in place. */
async function openAfresh(page, link, state = "done") {
  await page.goto("about:blank");
  await page.goto(link);
  await waitUntil(page, state);
}

async function generate(page, sizes) {
  await openView(page, "Edit");
  await button(page, "Random…").click();
  for (const [label, value] of Object.entries(sizes)) {
    await page.getByRole("dialog").getByLabel(label, { exact: true }).fill(String(value));
  }
  await button(page, "Generate").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

test("a link from an edited instance opens at iteration 7 in a clean profile", async ({
  page,
  browser,
}) => {
  await openPage(page);
  await openView(page, "Edit");
  await page.getByLabel("Fixed cost of arc 1", { exact: true }).fill("61.5");
  await page.keyboard.press("Enter");
  await setSettings(page, { "Iteration limit": 30 });
  await run(page, "weak");
  await scrubTo(page, 7);
  const sent = { moment: await momentOf(page), result: await resultOf(page) };
  expect(sent.result.instance.arcs[0].fixed_cost).toBe(61.5);

  const visitor = await browser.newPage({ locale: "ja-JP" });
  await openPage(visitor, await shareLink(page));
  expect(await momentOf(visitor)).toEqual({ ...sent.moment, iteration: 7 });
  await expect(notice(visitor)).toHaveCount(0);
  const { instance, settings, upper_bound } = await resultOf(visitor);
  expect(sent.result).toMatchObject({ instance, settings, upper_bound });
  await visitor.close();
});

test("an example and a generated instance make short links", async ({ page }) => {
  await openPage(page);
  expect((await shareLink(page)).length).toBeLessThan(400);

  await generate(page, { Nodes: 20, Arcs: 120, Demands: 10 });
  await setSettings(page, { "Iteration limit": 3 });
  await run(page);
  const { instance } = await resultOf(page);
  const link = await shareLink(page);
  expect(link.length).toBeLessThan(450);
  await openAfresh(page, link);
  expect((await resultOf(page)).instance).toEqual(instance);
});

test("a link leaves the visitor's own work as it was", async ({ page }) => {
  await openPage(page);
  await upload(page, "mine.dow", "2 1 1\n1 2 1 10 5\n1 2 3\n");
  const stored = () => page.evaluate(() => ({ ...localStorage }));
  const before = await stored();

  // Pasted into the open tab, and then changed and run.
  await page.goto(linkHolding({ ...DOCUMENTED, focus: { language: "ja" } }));
  await waitUntil(page, "done");
  await button(page, "English").click();
  await openView(page, "Edit");
  await page.getByLabel("Fixed cost of arc 1", { exact: true }).fill("4");
  await page.keyboard.press("Enter");
  await run(page, "slope");
  expect(await stored()).toEqual(before);

  await button(page, "Back to my work").click();
  await run(page);
  expect((await bounds(page)).upper).toBe(5 + 3 * 1);
});

test("a link's network, once kept, survives a reload", async ({ page }) => {
  await openAfresh(page, linkHolding(DOCUMENTED));
  await button(page, "Keep as my work").click();
  await page.reload();
  await waitUntil(page, "ready");
  await expect(button(page, "Keep as my work")).toHaveCount(0);
  await run(page, "exact");
  // Two units on the first arc, at 1 each, and its fixed cost.
  expect((await bounds(page)).upper).toBe(2 * 1 + 3);
});

test("where the run differs, the sender's design is verified and the bound is reported", async ({
  page,
}) => {
  await openAfresh(page, linkHolding(DOCUMENTED));
  expect(await momentOf(page)).toEqual(DOCUMENTED_MOMENT);
  await expect(notice(page)).toHaveCount(0);

  await openAfresh(page, withMoment({ lower: 4, upper: 1, design: "01" }));
  expect(await momentOf(page)).toEqual({ iteration: 7, lower: 4, upper: 17 });
  await expect(notice(page)).toContainText(/differs.*0\.0\.1.*verified.*17.*4 is as reported/);
  await expect(page.getByText("Lower bound, as reported")).toHaveCount(3);

  // Two banners stand above the figure now, and the timeline still covers none of it.
  const panes = await page.locator(".panes").boundingBox();
  const controls = await page.locator(".timeline").boundingBox();
  expect(panes.y + panes.height).toBeLessThanOrEqual(controls.y + 1);
  await expect(page.locator(".timeline")).toBeInViewport({ ratio: 0.99 });

  await openView(page, "Compare");
  await expect(page.locator(".series-name.lower_bound")).toHaveText("1 strong (reported)");

  for (const lie of [{ upper: 1, design: "00" }, { lower: 6 }]) {
    await openAfresh(page, withMoment(lie));
    expect(await momentOf(page)).toEqual(DOCUMENTED_MOMENT);
    await expect(notice(page)).toContainText("does not pass verification");
  }
});

test("a run that was stopped says so, and opens at the same moment", async ({ page }) => {
  await openPage(page);
  await generate(page, { Nodes: 12, Arcs: 60, Demands: 20 });
  await setSettings(page, { "Iteration limit": 100000 });
  await startRun(page);
  await expect.poll(async () => (await bounds(page)).upper).not.toBeNull();
  await button(page, "Stop").click();
  await waitUntil(page, "done");
  const moment = await momentOf(page);

  await openAfresh(page, await shareLink(page));
  expect(await momentOf(page)).toEqual(moment);
  await expect(timeline(page)).toHaveAttribute("max", String(moment.iteration));
  await expect(notice(page)).toContainText(/ended by the clock or by hand.*verified/);
});

test("a link opens the sender's lesson, or says that it is gone", async ({ page }) => {
  const own = JSON.parse(fixture("lesson.json"));
  await openPage(page);
  await openView(page, "Lessons");
  const file = {
    name: "own.json",
    mimeType: "text/plain",
    buffer: Buffer.from(JSON.stringify(own)),
  };
  await page.locator(".lessons input[type=file]").setInputFiles(file);
  await button(page, "Next").click();
  await openAfresh(page, await shareLink(page));
  await expect(page.getByRole("heading", { name: own.steps[1].title.en })).toBeVisible();

  const focus = { language: "en", view: "lessons", lesson: { id: "no-such-lesson", step: 1 } };
  await openAfresh(page, linkHolding({ ...DOCUMENTED, focus }));
  await expect(notice(page)).toContainText("lesson");
  expect(await momentOf(page)).toEqual(DOCUMENTED_MOMENT);
});

test("a link that cannot be opened says why, and the page still works", async ({ page }) => {
  const good = linkHolding(DOCUMENTED);
  const recipe = { nodes: 5, arcs: 9, commodities: 2, costs: "fixed", capacity: "loose", seed: 1 };
  await openPage(page);
  for (const [link, words] of [
    [good.slice(0, -20), "cut off"],
    [`${good.slice(0, -20)}${"A".repeat(20)}`, "is damaged"],
    [good.replace("demo=1", "demo=5"), "newer version"],
    [linkHolding({ ...DOCUMENTED, padding: " ".repeat(9e6) }), "too large"],
    [linkHolding({ ...DOCUMENTED, settings: { method: "yet-to-come" } }), "newer version"],
    [
      linkHolding({ ...DOCUMENTED, instance: { ...DOCUMENTED.instance, demand: [-2] } }),
      /damaged.*demand/,
    ],
    [linkHolding({ ...DOCUMENTED, recipe: { ...recipe, version: 999 } }), "newer version"],
  ]) {
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(words);
  }
  await page.reload();
  await waitUntil(page, "error");
  await run(page);
  expect((await bounds(page)).upper).toBeGreaterThan(0);
});

test("a link too long to send says so, and offers the file", async ({ page }) => {
  const arcs = Array.from({ length: 600 }, (_, i) => `1 2 ${Math.sqrt(i)} 9 ${Math.cbrt(i)}`);
  await openPage(page);
  await upload(page, "long.dow", `2 600 1\n${arcs.join("\n")}\n1 2 3\n`);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too long for most mail");
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
  await expect(button(page, "Save as page")).toBeEnabled();
  const link = await page.getByTestId("share-link").inputValue();
  expect(contentOf(link).instance.fixed_cost).toHaveLength(600);
});
