// In every view, the recipient sees what the sender saw, or the sender is told what is left out.
import {
  button,
  expect,
  openPage,
  openView,
  run,
  scrubTo,
  setSettings,
  startRun,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import {
  contentOf,
  downloaded,
  linkHolding,
  momentOf,
  notice,
  resultOf,
  shareLink,
} from "./support/sharing.js";
import { generated, lastIteration } from "./support/solving.js";
import { openDesk } from "./support/teaching.js";

/** Opens both ways of sending, each in a clean profile. */
async function forEachRecipient(page, browser, check) {
  await button(page, "Share").click();
  const link = await page.getByTestId("share-link").inputValue();
  const buffer = await downloaded(page, "Save as page");
  await page.keyboard.press("Escape");
  for (const way of ["file", "link"]) {
    const recipient = await browser.newPage();
    await openPage(recipient, way === "link" ? link : link.split("#")[0]);
    if (way === "file") {
      const file = { name: "sent.html", mimeType: "text/html", buffer };
      await recipient.locator("input[type=file]").first().setInputFiles(file);
      await expect(button(recipient, "Keep as my work")).toBeVisible();
    }
    await test.step(way, () => check(recipient, way));
    await recipient.close();
  }
}

const arcsDrawn = (page) =>
  page
    .locator(".network-pane [data-drawn-arc]")
    .evaluateAll((all) => all.map((arc) => `${arc.dataset.drawnArc}: ${arc.dataset.openness}`));

test("an early iteration of a run that cannot be repeated arrives with its design and bounds", async ({
  page,
  browser,
}) => {
  await openPage(page);
  await upload(page, "hard.dow", generated(14, 90, 30));
  await setSettings(page, { "Time limit (s)": 1000 });
  await startRun(page, "auto");
  await expect.poll(() => lastIteration(page)).toBeGreaterThan(50);
  await button(page, "Stop").click();
  await waitUntil(page, "done");
  const { iterations, upper_bound: last } = await resultOf(page);
  // The second design is a heuristic's, whose flows cost more than they need.
  const early = iterations.find(
    ({ upper_bound: cost }) => cost !== null && !Number.isInteger(cost),
  );
  expect(early.upper_bound).toBeGreaterThan(last);
  await scrubTo(page, early.iteration);
  await expect(page.locator(".network-pane")).toHaveAttribute("data-layer", "best");
  const seen = await momentOf(page);
  const drawn = await arcsDrawn(page);
  expect(drawn.length).toBeGreaterThan(0);
  const cost = await page.getByTestId("upper-bound").textContent();

  await button(page, "Share").click();
  await expect
    .soft(page.getByRole("dialog"))
    .toContainText(/turn out differently.*other drawings are left out/s);
  const sent = contentOf(await page.getByTestId("share-link").inputValue());
  const buffer = await downloaded(page, "Save as page");

  // Another seed stands in for the timing of a second worker.
  const link = linkHolding({
    ...sent,
    settings: { method: "auto", seed: 2, iterations: 1 },
    moment: { ...sent.moment, interrupted: false },
  });
  const recipient = await browser.newPage({ baseURL: page.url() });
  await openPage(recipient, link);
  await expect(recipient.getByText("Lower bound, as reported").first()).toBeVisible();
  expect.soft(await momentOf(recipient)).toEqual(seen);
  expect.soft(await arcsDrawn(recipient)).toEqual(drawn);

  await openPage(recipient, "./?file");
  await recipient
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "sent.html", mimeType: "text/html", buffer });
  await expect(notice(recipient)).toContainText("verified");
  expect(await momentOf(recipient)).toEqual(seen);
  expect.soft(await arcsDrawn(recipient)).toEqual(drawn);
  await expect(notice(recipient)).toContainText(cost);
  await recipient.close();
});

test("Compare arrives with every run, the chosen pair and the axis", async ({ page, browser }) => {
  const shown = async (each) => ({
    runs: await each.locator(".cell-link").allTextContents(),
    pair: await each.locator("[data-side] option:checked").allTextContents(),
    designs: await each.locator("[data-side] .hint").allTextContents(),
  });
  await openPage(page);
  await openView(page, "Compare");
  await run(page, "weak");
  await run(page, "slope");
  await page.locator("[data-side=left] select").selectOption({ label: "3 slope" });
  await page.locator("[data-side=right] select").selectOption({ label: "2 weak" });
  await button(page, "Time").click();
  const seen = await shown(page);
  expect(seen).toMatchObject({
    runs: ["1 strong", "2 weak", "3 slope"],
    pair: ["3 slope", "2 weak"],
  });
  await forEachRecipient(page, browser, async (recipient) => {
    await expect.poll(() => shown(recipient)).toEqual(seen);
    await expect(button(recipient, "Time")).toHaveAttribute("aria-pressed", "true");
  });

  await openView(page, "Watch");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("only the run on show");
});

test("a rule arrives with its LP, and a score goes with the rule that made it", async ({
  page,
  browser,
}) => {
  await openPage(page);
  await openDesk(page, "A rule of your own");
  await page.getByLabel("On the LP of").selectOption("weak");
  await button(page, "Race the paper").click();
  await expect(page.getByTestId("race")).toBeVisible();
  await page.getByLabel("An arc’s next capacity").fill("load");
  await expect.soft(page.getByTestId("race")).toHaveCount(0);

  const recipient = await browser.newPage();
  await recipient.goto(await shareLink(page));
  await expect(recipient.getByLabel("An arc’s next capacity")).toHaveValue("load");
  await expect(recipient.getByLabel("On the LP of")).toHaveValue("weak");
  await recipient.close();
});

test("an exported network has the zoom of the screen", async ({ page }) => {
  await openPage(page);
  await button(page, "Zoom in").click();
  await button(page, "Zoom in").click();
  const onScreen = await page.locator(".network-pane [data-drawn-arc]").first().getAttribute("d");
  await button(page, "Export…").click();
  expect(String(await downloaded(page, "Network as SVG"))).toContain(`d="${onScreen}"`);
});
