import { gzipSync } from "node:zlib";
import { sidewaysScroll, violations } from "./support/access.js";
import { button, expect, openPage, test, timeline } from "./support/page.js";
import { tour } from "./support/tour.js";

const DESKTOP = { width: 1366, height: 768 };
const PHONE = { width: 375, height: 812 };

/** Contrast depends on the theme and names on the language, so two tours of axe see them all. */
const TOURS = [
  { language: "en", colorScheme: "light", viewport: DESKTOP, withAxe: true },
  { language: "ja", colorScheme: "dark", viewport: PHONE, withAxe: true },
  { language: "en", colorScheme: "dark", viewport: PHONE, withAxe: false },
];

for (const { language, colorScheme, viewport, withAxe } of TOURS) {
  test.describe(`${language}, ${colorScheme}, ${viewport.width} px`, () => {
    test.use({ locale: language, colorScheme, viewport });
    test(`every view fits${withAxe ? " and passes axe" : ""}`, async ({ page }) => {
      test.slow();
      await openPage(page);
      await expect(page.locator("html")).toHaveAttribute("lang", language);
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      for await (const view of tour(page, language)) {
        expect.soft(await sidewaysScroll(page), view).toBe(0);
        if (withAxe) expect.soft(await violations(page), view).toEqual([]);
      }
    });
  });
}

test("the first screen is whole at 1366 × 768, and weighs at most 600 KB", async ({ page }) => {
  const bodies = [];
  page.on("response", (response) => {
    if (response.url().startsWith("http")) bodies.push(response.body());
  });
  await openPage(page);
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.length).toBeGreaterThanOrEqual(3);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(600_000);

  const parts = [".network", ".chart-holder", ".heat-map", ".pseudocode"].map((part) =>
    page.locator(part),
  );
  const controls = ["Run", "Share", "Play"].map((name) => button(page, name));
  for (const part of [...parts, ...controls, timeline(page), page.getByLabel("Method")]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
  // Outside checks may match these names loosely.
  for (const name of ["Run", "Stop", "Share"]) {
    await expect(page.getByRole("button", { name })).toHaveCount(1);
  }
});
