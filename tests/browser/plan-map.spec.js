// The planner's map and curve, as the lesson on rules shows them.
import { button, expect, openPage, test } from "./support/page.js";
import { expectAccessible, openDesk, PHONE } from "./support/teaching.js";

const openSites = (page) =>
  page.locator(".pm-site[data-site]").evaluateAll((all) => all.map((site) => site.dataset.site));

async function openLesson(page) {
  await openPage(page);
  await openDesk(page, "What a rule costs");
  await expect(page.getByTestId("plan-map")).toBeVisible({ timeout: 60_000 });
}

test("the map works by pointer and keyboard, and the curve shows each design", async ({ page }) => {
  await openLesson(page);
  const tooltip = page.locator(".pm-tooltip");
  expect(await openSites(page)).toEqual(["Douai", "Melun", "Toul", "Vierzon", "Vienne"]);
  await page.locator("[data-site=Niort]").hover();
  await expect(tooltip).toHaveText("NiortClosed site");
  await page.mouse.move(0, 0);
  await expect(tooltip).toBeHidden();

  await page.getByRole("application").focus();
  await page.keyboard.press("PageDown");
  await expect(tooltip).toContainText("DouaiOpen site");
  await expect(tooltip).toContainText("capacity 35,000");
  await page.keyboard.press("PageDown");
  await expect(tooltip).toContainText("Melun");
  await page.keyboard.press("ArrowDown");
  await expect(tooltip).not.toContainText("MelunOpen site");
  await expectAccessible(page);

  await button(page, "Next").click();
  await button(page, "Just show me").click();
  await expect.poll(() => openSites(page)).toHaveLength(4);
  await page.getByTestId("sweep-curve").getByRole("button").first().press("Enter");
  await expect.poll(() => openSites(page)).toEqual(["Senlis", "Vienne"]);
  await expectAccessible(page);

  await button(page, "Go on in Plan").click();
  await expect(page.getByText("Survives any one loss").first()).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test("a tap tells of a site", async ({ page }) => {
    await openLesson(page);
    await page.locator("[data-site=Vierzon]").tap();
    await expect(page.locator(".pm-tooltip")).toContainText("VierzonOpen site");
    await expectAccessible(page);
  });
});
