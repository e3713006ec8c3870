// Takes the pictures of docs/planning.md from the built page.
// Usage: node docs/images/take-plan-pictures.js
// Reduce them to 256 colours before committing, to keep each under 120 KB.
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../tests/browser/support/chromium.js";
import { serveSite } from "../../tests/browser/support/site.js";

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: "en" });
  /** @param {string} name */
  const take = async (name) => {
    await page.mouse.move(0, 0);
    const path = fileURLToPath(new URL(name, import.meta.url));
    await page.screenshot({ path, animations: "disabled" });
  };
  await page.goto(site.url);
  await page.waitForSelector("[data-state=done]");
  await page.locator("#instance").selectOption({ label: "Depots for 150 towns in France" });
  await page.waitForSelector("[data-testid=variant][data-name=Today]");
  await page.getByText("All variants are finished.").waitFor({ timeout: 180_000 });
  await page.locator("[data-testid=variant][data-name=Best]").click();
  await take("plan.png");
  await page.getByText("Comparison", { exact: true }).click();
  await take("comparison.png");
} finally {
  await browser.close();
  await site.close();
}
