// Takes the README's picture of the built page. Usage: node docs/images/take-picture.js
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../tests/browser/support/chromium.js";
import { serveSite } from "../../tests/browser/support/site.js";

/** Some arcs have faded by now, and others are still undecided. */
const ITERATION = "12";

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const viewport = { width: 1366, height: 768 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.25, locale: "en" });
  await page.goto(site.url);
  await page.waitForSelector("[data-state=done]");
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Iteration limit").fill("40");
  await page.getByRole("button", { name: "Run" }).click();
  await page.waitForSelector("#iteration[max='40']");
  await page.waitForSelector("[data-state=done]");
  await page.locator("#iteration").fill(ITERATION);
  await page.getByRole("button", { name: "Hub → Town", exact: true }).click();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: fileURLToPath(new URL("page.png", import.meta.url)) });
} finally {
  await browser.close();
  await site.close();
}
