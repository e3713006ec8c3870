// How the page behaves in Chromium under load: its longest main-thread task, and its memory.
// Usage: node bench/page.js. It writes build/bench/page.md.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser/support/chromium.js";
import { serveSite } from "../tests/browser/support/site.js";
import { longestTask, taskTime, watchTasks } from "./long-tasks.js";
import { currentCommit, describeMachine } from "./machine.js";
import { flagsFor, runProgram } from "./program.js";
import { instanceFolder } from "./reference.js";
import { saveReport, table } from "./report/markdown.js";

/** @import { Page } from "@playwright/test" */
/** @typedef {{name: string, file: string, method: string, limits: Record<string, number>}} Job */

const REPEATS = 3;
const SCRUB_STOPS = 60;
const LARGE = { nodes: 100, arcs: 2000, commodities: 1400 };

/** The main thread's objects and typed arrays, after a collection. @param {Page} page */
async function megabytes(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  return (usedSize + backingStorageSize) / 2 ** 20;
}

/** Drags the slider from end to end, a frame for each stop. @param {Page} page */
async function scrub(page) {
  const box = await page.locator("#iteration").boundingBox();
  if (!box) throw new Error("the timeline is not on screen");
  await page.mouse.move(box.x + 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 2, box.y + box.height / 2, { steps: SCRUB_STOPS });
  await page.mouse.up();
}

/** @param {Page} page @param {Job} job */
async function measure(page, { file, method, limits }) {
  const reach = (/** @type {string} */ state) => page.waitForSelector(`[data-state=${state}]`);
  await reach("done");
  const opening = await longestTask(page, async () => {
    await page.locator("input[type=file]").first().setInputFiles(file);
    await reach("ready");
  });
  await page.locator("#method").selectOption(method);
  await page.getByRole("button", { name: "Settings" }).click();
  for (const [key, value] of Object.entries(limits)) await page.fill(`#setting-${key}`, `${value}`);
  await page.keyboard.press("Escape");

  const before = await megabytes(page);
  const running = await longestTask(page, async () => {
    await page.getByRole("button", { name: "Run" }).click();
    await reach("done");
  });
  const iterations = await page.locator("#iteration").inputValue();
  const design = await page.getByTestId("upper-bound").innerText();
  const scrubbing = await longestTask(page, () => scrub(page));
  const grown = (await megabytes(page)) - before;
  return { iterations, design, tasks: [opening, running, scrubbing], grown };
}

/** The worst times and memory of a job's visits, beside the first one's result.
 * @param {Job} job @param {Awaited<ReturnType<typeof measure>>[]} visits */
function rowOf({ name, method }, visits) {
  const [{ iterations, design, tasks }] = visits;
  const longest = tasks.map((_, i) => Math.max(...visits.map((visit) => visit.tasks[i])));
  const times = longest.map(taskTime);
  const grown = Math.max(...visits.map((visit) => visit.grown)).toFixed(0);
  return [`${name}, \`${method}\``, iterations, design, ...times, grown];
}

const scratch = mkdtempSync(join(tmpdir(), "capscale-page-"));
const large = join(scratch, "large.json");
writeFileSync(large, runProgram(["generate", ...flagsFor(LARGE)]).stdout);
const c64 = { name: "c64", file: join(instanceFolder, "canad/C/c64.dow") };
/** @type {Job[]} */
const jobs = [
  { ...c64, method: "strong", limits: { timeLimit: 60 } },
  { ...c64, method: "weak", limits: { iterations: 1000, timeLimit: 60 } },
  { ...c64, method: "weak", limits: { iterations: 10_000, timeLimit: 60 } },
  { ...c64, method: "auto", limits: { timeLimit: 10 } },
  { name: "2,000 arcs", file: large, method: "auto", limits: { timeLimit: 15 } },
];

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const rows = [];
  for (const job of jobs) {
    const visits = [];
    while (visits.length < REPEATS) {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en" });
      page.setDefaultTimeout(120_000);
      await page.addInitScript(watchTasks);
      await page.goto(site.url);
      visits.push(await measure(page, job));
      await page.close();
    }
    rows.push(rowOf(job, visits));
  }
  const tasks = ["opening", "running", "scrubbing"].map((name) => `${name}, ms`);
  const header = ["run", "iterations", "best design", ...tasks, "memory added, MB"];
  const setting = `capscale ${currentCommit()}, Chromium ${browser.version()}; ${describeMachine()}`;
  const text = `${table(header, rows)}\n\nFrom \`node bench/page.js\`: ${setting}.`;
  console.log(text);
  saveReport("page", text);
} finally {
  await browser.close();
  await site.close();
  rmSync(scratch, { recursive: true });
}
