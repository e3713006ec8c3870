// Takes the README's pictures of the built page. Usage: node docs/images/take-picture.js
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

  const map = await browser.newPage({ viewport, deviceScaleFactor: 1.25, locale: "en" });
  await map.goto(site.url);
  await map.waitForSelector("[data-state=done]");
  await map.getByLabel("Method", { exact: true }).selectOption("auto");
  await map.locator("#instance").selectOption("backbone");
  await map.waitForSelector("[data-testid=base-map]");
  await map.waitForSelector("[data-state=done]");
  await map.getByRole("button", { name: "Best", exact: true }).click();
  await map.mouse.move(0, 0);
  await map.screenshot({
    path: fileURLToPath(new URL("map.png", import.meta.url)),
    animations: "disabled",
  });
} finally {
  await browser.close();
  await site.close();
}
