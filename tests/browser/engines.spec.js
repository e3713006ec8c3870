// The main paths in Firefox and WebKit, against the native program. Screenshots stay in
// build/playwright, to be looked at.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { native } from "./support/page.js";
import { generated } from "./support/solving.js";
import { ENGINES, launch } from "./support/webdriver.js";
import { workbook } from "./support/workbook.js";

const [END, HOME, RIGHT] = ["\uE010", "\uE011", "\uE014"];
const named = (name) => `//button[normalize-space()="${name}"]`;
const labelled = (name) => {
  const label = `//label[normalize-space()="${name}"]`;
  return `${label}//input | //input[@id=${label}/@for]`;
};
const byTestId = (id) => `[data-testid="${id}"]`;
const boundsOf = ({ lower_bound, upper_bound }) => [lower_bound, upper_bound];

// Arc A → C holds only 4 of the 5 units, so they go by way of B: 5 · (1 + 2) + 10 + 20.
const LANES_OPTIMUM = 45;
const LANES = workbook({
  Lanes: [
    ["from", "to", "unit cost", "Tila", "fixed cost"],
    ["A", "B", 1, 8, 10],
    ["B", "C", 2, 8, 20],
    ["A", "C", 1, 4, 15],
  ],
  Orders: [
    ["origin", "destination", "demand"],
    ["A", "C", 5],
  ],
});

for (const [name, engine] of Object.entries(ENGINES)) {
  test.describe(name, () => {
    const lacking = engine.lacks();
    test.skip(Boolean(lacking), `${lacking} is not installed`);

    let browser;
    test.beforeAll(async () => {
      browser = await launch(engine);
    });
    test.afterEach(() =>
      browser.evaluate(() => location.protocol === "file:" || localStorage.clear()),
    );
    test.afterAll(() => browser?.close());

    const until = (state) =>
      expect.poll(() => browser.attribute(byTestId("status"), "data-state")).toBe(state);
    const bound = async (id) => Number(await browser.attribute(byTestId(id), "data-value"));
    const bounds = async () => [await bound("lower-bound"), await bound("upper-bound")];
    const expectBounds = (report) => expect.poll(bounds).toEqual(boundsOf(report));
    const look = async (what) =>
      writeFileSync(test.info().outputPath(`${what}.png`), await browser.screenshot());

    async function open(address) {
      await browser.open(address);
      await until("done");
    }

    async function upload(text) {
      const file = test.info().outputPath("network.dow");
      writeFileSync(file, text);
      await browser.type("input[type=file]", file);
      await until("ready");
    }

    async function start(method) {
      await browser.click(`#method option[value="${method}"]`);
      await browser.click(named("Run"));
    }

    test("an upload runs, is scrubbed, and travels as a link", async ({ baseURL }) => {
      const instance = generated(12, 50, 15);
      const expected = JSON.parse(native(["solve", "-", "--method", "strong", "--json"], instance));
      await open(baseURL);
      await look("first-screen");
      await upload(instance);
      await start("bound:knapsack");
      await until("done");
      const ascent = JSON.parse(
        native(["bound", "-", "--relaxation", "knapsack", "--json"], instance),
      );
      expect(await bound("lower-bound")).toBe(ascent.lower_bound);
      await start("strong");
      await expectBounds(expected);
      await until("done");

      const moment = expected.iterations.findIndex(({ upper_bound }) => upper_bound !== null);
      await browser.type("#iteration", HOME + RIGHT.repeat(moment));
      await expectBounds(expected.iterations[moment]);
      await browser.click(named("Share"));
      await open(await browser.property(byTestId("share-link"), "value"));
      expect(await browser.property("#iteration", "value")).toBe(String(moment + 1));
      await expectBounds(expected.iterations[moment]);
      await browser.type("#iteration", END);
      await expectBounds(expected);
    });

    test("a workbook is imported once its strange column is explained", async ({ baseURL }) => {
      const file = test.info().outputPath("lanes.xlsx");
      writeFileSync(file, LANES);
      await open(baseURL);
      await browser.type("input[type=file]", file);
      await browser.click('//select[@aria-label="Meaning of Tila"]/option[.="Capacity"]');
      // WebDriver would press the button while it is still disabled.
      await browser.property(`[aria-busy="false"] ${byTestId("flags")}`, "value");
      await look("preview");
      await browser.click(named("Use this network"));
      await until("ready");
      await start("exact");
      await expect.poll(() => bound("upper-bound")).toBe(LANES_OPTIMUM);
    });

    test("homework is set, answered, handed in and marked", async ({ baseURL }) => {
      const link = () => browser.property(byTestId("hand-out-link"), "value");
      await open(baseURL);
      await browser.click(named("Lessons"));
      await browser.click('//button[contains(., "Set homework")]');
      await browser.click('option[value="weak-and-strong"]');
      await browser.click(byTestId("hand-out-link"));
      await browser.open(await link());

      await browser.type(labelled("Your name or student number"), "Ünal");
      await browser.click(named("Begin"));
      await browser.type(labelled("Your answer"), "1");
      await browser.click(named("Next"));
      await browser.click(labelled("Most of it"));
      await look("homework");
      await browser.click(named("Next"));
      await browser.click(labelled("Weak"));
      await browser.click(named("Hand in"));

      await browser.open(await link());
      const row = '//tr[contains(., "Ünal")]';
      await expect.poll(() => browser.property(row, "innerText")).toMatch(/Ünal\s+2 \/ 3/);
      await look("marks");
    });

    test("Stop keeps the best design", async ({ baseURL }) => {
      await open(baseURL);
      await upload(generated(12, 50, 15));
      await browser.click(named("Settings"));
      await browser.type("#setting-iterations", "1000000");
      await start("strong");
      await expect.poll(() => bound("upper-bound")).toBeGreaterThan(0);
      const before = await bound("upper-bound");
      await browser.click(named("Stop"));
      await until("done");
      const [lower, upper] = await bounds();
      expect(lower).toBeGreaterThan(0);
      expect(upper).toBeLessThanOrEqual(before);
      expect(upper).toBeGreaterThanOrEqual(lower);
    });

    test("a lesson is solved, and its formulas stand on their line", async ({ baseURL }) => {
      await browser.open(`${baseURL}?lesson=capacity-scaling&step=2`);
      await browser.property(".lesson-step math", "tagName");
      await look("lesson");
      const tallest = await browser.evaluate(() =>
        Math.max(
          ...[...document.querySelectorAll("mover")].map(
            (mark) =>
              mark.getBoundingClientRect().height /
              Number.parseFloat(getComputedStyle(mark).fontSize),
          ),
        ),
      );
      expect(tallest).toBeLessThan(2);
      expect(
        await browser.evaluate(() => document.querySelector("[role=alert]")?.textContent ?? ""),
      ).toBe("");
    });

    test("a saved page of version 1 opens from a file", async () => {
      const saved = readFileSync("tests/browser/fixtures/version-1/saved-page.json", "utf8");
      const { results, shown } = JSON.parse(saved);
      const file = test.info().outputPath("saved.html");
      const html = readFileSync("dist/capscale.html", "utf8");
      writeFileSync(
        file,
        html.replace(
          /(id="capscale-saved">)null/,
          (_, tag) => tag + saved.replaceAll("<", "\\u003c"),
        ),
      );
      await open(pathToFileURL(file).href);
      await expectBounds(results[shown.result].iterations[shown.iteration - 1]);
    });
  });
}
