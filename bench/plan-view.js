// The steps that bench/study.js takes in the Plan view.
/** @import { Browser, Page } from "@playwright/test" */
import { basename } from "node:path";
import { watchTasks } from "./long-tasks.js";

/** @typedef {{name: string}[]} Variants */

const DRAG_STOPS = 40;

/** @param {Page} page @param {string} name */
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** @param {Page} page @param {string} name */
const variant = (page, name) => page.locator(`[data-testid=variant][data-name="${name}"]`);

/** A fresh page that has two workers on any machine. @param {Browser} browser @param {string} url */
export async function visit(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en" });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(watchTasks);
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
  });
  await page.goto(url);
  await page.waitForSelector("[data-state=done]");
  return page;
}

/** Tables come with a preview to accept. @param {Page} page @param {string} file */
export async function openNetwork(page, file) {
  await page.locator("input[type=file]").first().setInputFiles(file);
  if (file.endsWith(".csv")) await page.locator("dialog .primary:enabled").click();
  await page
    .locator("#instance :checked", { hasText: basename(file) })
    .waitFor({ state: "attached" });
  await page.locator("[data-state=ready]").waitFor();
}

/** Opens Plan and a study, and waits for its end. @param {Page} page @param {string} file @param {Variants} variants */
export async function solveStudy(page, file, variants) {
  await page.getByRole("navigation").first().getByRole("button", { name: "Plan" }).click();
  await button(page, "Report and export").click();
  await page.locator("dialog input[type=file]").setInputFiles(file);
  await variant(page, variants[variants.length - 1].name).waitFor();
  await page.keyboard.press("Escape");
  const waiting = page.locator("[data-testid=variant][data-state=idle]");
  if ((await waiting.count()) > 0) {
    await page.waitForSelector("[data-testid=study][data-state=done]");
    await button(page, "Solve all").click();
    await waiting.first().waitFor({ state: "detached" });
  }
  await page.waitForSelector("[data-testid=study][data-state=done]");
}

/** Shows each in turn. @param {Page} page @param {Variants} variants */
export async function costsOf(page, variants) {
  const costs = [];
  for (const { name } of variants) {
    await variant(page, name).click();
    await page.getByRole("heading", { name, exact: true }).waitFor();
    const [total] = await page.getByTestId("total-cost").all();
    costs.push(total ? Number(await total.getAttribute("data-value")) : null);
  }
  return costs;
}

/** Zooms in, and drags the map across its frame. @param {Page} page */
export async function pan(page) {
  const map = page.getByTestId("plan-map");
  await map.getByRole("button", { name: "Zoom in" }).click();
  const box = await map.boundingBox();
  if (!box) throw new Error("the map is not on screen");
  await page.mouse.move(box.x + box.width / 4, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.75 * box.width, box.y + box.height / 3, { steps: DRAG_STOPS });
  await page.mouse.up();
}
