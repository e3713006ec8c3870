// Takes the manual's screenshots from the built page. Needs Debian's python3-pil.
// Usage: node docs/images/take-picture.js
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../tests/browser/support/chromium.js";
import { serveSite } from "../../tests/browser/support/site.js";

/** Some arcs have faded by now, and others are still undecided. */
const ITERATION = "12";
const QUANTIZE = `import sys
from PIL import Image
picture = Image.open(sys.stdin.buffer).convert("RGB")
picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1000).save(sys.argv[1], optimize=True)`;

/**
 * Saves a screenshot with a palette, which makes the file far smaller.
 * @param {import("@playwright/test").Page} page
 * @param {string} name
 */
async function save(page, name) {
  await page.mouse.move(0, 0);
  const input = await page.screenshot({ animations: "disabled" });
  const file = fileURLToPath(new URL(name, import.meta.url));
  execFileSync("/usr/bin/python3", ["-c", QUANTIZE, file], { input });
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const viewport = { width: 1366, height: 768 };
  const page = await browser.newPage({ viewport, locale: "en" });
  await page.goto(site.url);
  await page.waitForSelector("[data-state=done]");
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Iteration limit").fill("40");
  await page.getByRole("button", { name: "Run" }).click();
  await page.waitForSelector("#iteration[max='40']");
  await page.waitForSelector("[data-state=done]");
  await page.locator("#iteration").fill(ITERATION);
  await page.getByRole("button", { name: "Hub → Town", exact: true }).click();
  await save(page, "page.png");

  await page.getByRole("button", { name: "Try it", exact: true }).click();
  await page.getByRole("button", { name: "Open all" }).click();
  await page.getByText("1,346").first().waitFor();
  await save(page, "learn-try.png");

  await page.goto(`${site.url}?lesson=capacity-scaling&step=2`);
  await page.getByRole("button", { name: "Just show me" }).waitFor();
  await save(page, "learn-lesson.png");

  const map = await browser.newPage({ viewport, locale: "en" });
  await map.goto(site.url);
  await map.waitForSelector("[data-state=done]");
  await map.getByLabel("Method", { exact: true }).selectOption("auto");
  await map.locator("#instance").selectOption("backbone");
  await map.waitForSelector("[data-testid=base-map]");
  await map.waitForSelector("[data-state=done]");
  await map.getByRole("button", { name: "Best", exact: true }).click();
  await save(map, "map.png");

  const plan = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: "en" });
  await plan.goto(site.url);
  await plan.waitForSelector("[data-state=done]");
  await plan.locator("#instance").selectOption({ label: "Depots for 150 towns in France" });
  await plan.waitForSelector("[data-testid=variant][data-name=Today]");
  await plan.getByText("All variants are finished.").waitFor({ timeout: 180_000 });
  await plan.locator("[data-testid=variant][data-name=Best]").click();
  await save(plan, "plan.png");
  await plan.getByText("Comparison", { exact: true }).click();
  await save(plan, "comparison.png");
} finally {
  await browser.close();
  await site.close();
}
