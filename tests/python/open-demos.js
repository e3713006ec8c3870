// Opens each address in Chromium, and prints what the page shows, for test_demo.py to judge.
import { chromium } from "@playwright/test";
import { launchOptions } from "../browser/support/chromium.js";

const browser = await chromium.launch(launchOptions);
const shown = [];
for (const { address, until } of JSON.parse(process.argv[2])) {
  const page = await browser.newPage({ locale: "en-US" });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(address);
  await page
    .locator(until)
    .first()
    .waitFor({ state: "attached", timeout: 60_000 })
    .catch((error) => errors.push(error.message));
  const figures = await page
    .locator("[data-testid][data-value]")
    .evaluateAll((all) => all.map(({ dataset }) => [dataset.testid, dataset.value]));
  const text = await page.locator("body").innerText();
  shown.push({ errors, text, figures: Object.fromEntries(figures) });
  await page.close();
}
await browser.close();
console.log(JSON.stringify(shown));
