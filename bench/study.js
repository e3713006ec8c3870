// Ten variants of one supply chain in the page, on the command line and in HiGHS, and the Plan view's
// longest task with 1,000 customers.
// Usage: node bench/study.js
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser/support/chromium.js";
import { serveSite } from "../tests/browser/support/site.js";
import { longestTask, taskTime } from "./long-tasks.js";
import { costsOf, openNetwork, pan, solveStudy, visit } from "./plan-view.js";
import { deadlineFor, runMeasured } from "./process.js";
import { runProgram } from "./program.js";
import { instanceFolder } from "./reference.js";
import { table } from "./report/markdown.js";
import { highsNative } from "./solvers/highs-native.js";

/** @import { Browser } from "@playwright/test" */
/** @import { StudyVariant, VariantResult } from "capscale" */
/** @typedef {{seconds: number, costs: (number | null)[]}} Outcome */

/** In seconds for each variant, as on the page. */
const LIMIT = 10;
const CHAIN = join(instanceFolder, "classics/chain_150.json");
/** @type {StudyVariant[]} */
const VARIANTS = [
  { name: "Best" },
  ...[5, 7, 8, 9].map((count) => ({ name: `${count} depots`, min_sites: count, max_sites: count })),
  { name: "Growth", demand_factor: 1.1 },
  { name: "Decline", demand_factor: 0.8 },
  { name: "Without D3", close: ["D3"] },
  { name: "One depot each", single_source: true },
  { name: "Survives a loss", survive: ["each-site"] },
];

const scratch = mkdtempSync(join(tmpdir(), "capscale-study-"));

/** @param {string} name @param {string} text */
function written(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** @param {StudyVariant[]} variants */
const studyOf = (variants) =>
  written("study.json", JSON.stringify({ format: "capscale-study", version: 1, variants }));

/** @param {number} start */
const secondsSince = (start) => (performance.now() - start) / 1000;

function onCommandLine() {
  const flags = ["--study", studyOf(VARIANTS), "--json", "--time-limit", `${LIMIT}`];
  const start = performance.now();
  /** @type {VariantResult[]} */
  const results = JSON.parse(runProgram(["compare", CHAIN, ...flags]).stdout).variants;
  return { seconds: secondsSince(start), costs: results.map((result) => result.upper_bound) };
}

/** By its own clock, without the writing and reading of the models. @returns {Promise<Outcome>} */
async function inHighs() {
  /** @type {Outcome} */
  const outcome = { seconds: 0, costs: [] };
  for (const { name, ...changes } of VARIANTS) {
    const flags = Object.entries(changes).flatMap(([key, value]) => [
      `--${key.replaceAll("_", "-")}`,
      ...(value === true ? [] : [String(value)]),
    ]);
    const text = runProgram(["convert", CHAIN, "--to", "json", ...flags]).stdout;
    const file = written("variant.json", text);
    const instance = { set: "study", name, file, commodities: 2, bestKnown: null };
    const job = highsNative.command({ solver: "highs-native", instance, limit: LIMIT }, scratch);
    const ending = await runMeasured(job.words, deadlineFor(LIMIT), scratch);
    const claim = ending.killed ? null : job.claim(ending);
    outcome.seconds += claim?.seconds ?? ending.seconds;
    outcome.costs.push(claim?.upper_bound ?? null);
  }
  return outcome;
}

/** @param {Browser} browser @param {string} url */
async function inPage(browser, url) {
  const page = await visit(browser, url);
  await openNetwork(page, CHAIN);
  const start = performance.now();
  await solveStudy(page, studyOf(VARIANTS), VARIANTS);
  const outcome = { seconds: secondsSince(start), costs: await costsOf(page, VARIANTS) };
  await page.close();
  return outcome;
}

/** 100 depots and 1,000 customers, spread evenly over central Europe, with every lane between them. */
function largeTables() {
  /** @param {string} role @param {number} count @param {string} more @param {(i: number) => string} cells */
  const places = (role, count, more, cells) => [
    `${role},latitude,longitude,${more}`,
    ...Array.from({ length: count }, (_, i) => {
      // Steps by irrational numbers never repeat a position.
      const [north, east] = [0.754877666, 0.569840291].map((step) => ((i + 7 * count) * step) % 1);
      const position = `${(46 + 6 * north).toFixed(3)},${(5 + 15 * east).toFixed(3)}`;
      return `${role} ${i + 1},${position},${cells(i)}`;
    }),
    "",
  ];
  return [
    ...places("plant", 3, "supply", () => "40000"),
    ...places("depot", 100, "fixed cost,capacity", (i) => `${60_000 + 500 * (i % 37)},12000`),
    ...places("customer", 1000, "demand", (i) => `${10 + ((i * i) % 97)}`),
    "from,to,rate per km,detour\nplant,depot,0.04,1.2\ndepot,customer,0.2,1.2\n",
  ].join("\n");
}

/** @param {Browser} browser @param {string} url */
async function underLoad(browser, url) {
  const variants = [1, 1.1, 1.2].map((factor) => ({ name: `× ${factor}`, demand_factor: factor }));
  const page = await visit(browser, url);
  const file = written("large.csv", largeTables());
  const tasks = [await longestTask(page, () => openNetwork(page, file))];
  tasks.push(await longestTask(page, () => solveStudy(page, studyOf(variants), variants)));
  tasks.push(await longestTask(page, () => pan(page)));
  tasks.push(await longestTask(page, () => costsOf(page, variants)));
  await page.close();
  const header = ["opening", "solving", "panning and zooming", "switching variants"];
  return table(
    ["longest task, ms", ...header],
    [["1,000 customers, 100,300 lanes", ...tasks.map(taskTime)]],
  );
}

/** @param {Record<string, Outcome>} outcomes */
function costTable(outcomes) {
  const all = Object.values(outcomes);
  const rows = VARIANTS.map(({ name }, index) => [
    name,
    ...all.map(({ costs }) => costs[index]?.toFixed(2) ?? "no design"),
  ]);
  const times = ["**seconds in all**", ...all.map(({ seconds }) => seconds.toFixed(1))];
  return table(["cost of chain_150", ...Object.keys(outcomes)], [...rows, times]);
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const version = highsNative.build();
  const costs = costTable({
    "page, two workers": await inPage(browser, site.url),
    "`compare`": onCommandLine(),
    ...(version && { [`HiGHS ${version}`]: await inHighs() }),
  });
  const source = `Each variant has ${LIMIT} s. The browser is Chromium ${browser.version()}.`;
  const text = [costs, await underLoad(browser, site.url), source].join("\n\n");
  console.log(version ? text : `${text}\n\nHiGHS is absent.`);
} finally {
  await browser.close();
  await site.close();
  rmSync(scratch, { recursive: true });
}
