// A study through reloads, tabs, links, saved pages and faults, and into other people's programs.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { button, expect, native, openPage, openView, test, upload } from "./support/page.js";
import {
  AWKWARD_NAMES,
  contentOf,
  downloaded,
  linkHolding,
  notice,
  shareLink,
} from "./support/sharing.js";
import { expectAccessible } from "./support/teaching.js";

const NETWORK = "examples/supply-chain.json";
const studyOf = (...variants) => ({ format: "capscale-study", version: 1, variants });
const STUDY = studyOf(
  { name: "Best" },
  { name: "Depots", sweep: { sites: [3, 4] } },
  { name: "Growth", demand_factor: 1.2, design_from: "Best" },
  { name: "Upgrade", demand_factor: 1.2, installed_from: "Best" },
  { name: "Impossible", min_sites: 6, budget: 1 },
);
const sample = (name) =>
  readFileSync(new URL(`fixtures/version-4/${name}`, import.meta.url), "utf8");

const variantsOn = (page) =>
  page.getByTestId("variant").evaluateAll((rows) =>
    rows.map(({ dataset: { name, state, cost } }) => ({
      name,
      state,
      cost: cost ? Number(cost) : null,
    })),
  );
const expectVariants = (page, expected) =>
  expect.poll(() => variantsOn(page)).toMatchObject(expected);

function compared(study) {
  const path = test.info().outputPath("study.json");
  writeFileSync(path, typeof study === "string" ? study : JSON.stringify(study));
  return JSON.parse(native(["compare", NETWORK, "--study", path, "--json"])).variants;
}

/** What the command line makes of it. */
const expectedOf = (study) =>
  compared(study).map(({ name, state, upper_bound }) => ({
    name,
    state,
    cost: upper_bound === null ? null : expect.closeTo(upper_bound, 4),
  }));

async function chooseStudy(page, study) {
  const file = {
    name: "s.json",
    mimeType: "text/plain",
    buffer: Buffer.from(JSON.stringify(study)),
  };
  await button(page, "Report and export").click();
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(file);
}

async function openStudy(page, study) {
  await chooseStudy(page, study);
  await expect(page.getByText("Opened s.json.")).toBeVisible();
  await page.keyboard.press("Escape");
}

const solve = (page) => button(page.getByTestId("study"), "Solve all").click();

async function openPlan(page) {
  await openPage(page);
  await upload(page, "chain.json", readFileSync(NETWORK));
  await openView(page, "Plan");
  await expectVariants(page, [{ state: "optimal" }]);
}

async function solved(page, study = STUDY) {
  await openPlan(page);
  await openStudy(page, study);
  await solve(page);
  const expected = expectedOf(study);
  await expectVariants(page, expected);
  return expected;
}

/** Lists the calls that the page makes to its workers, and crashes the worker of a variant named Crash. */
const watchWorkers = (page) =>
  page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.calls = [];
    Worker.prototype.postMessage = function (message) {
      if (message.type === "call") window.calls.push({ name: message.name, ...message.args[1] });
      if (message.args?.[1]?.variant?.name === "Crash") {
        this.addEventListener("message", ({ data }) => {
          if (data.type === "design") this.dispatchEvent(new ErrorEvent("error"));
        });
      }
      post.call(this, message);
    };
  });
const callsOf = (page, name) =>
  page.evaluate((wanted) => window.calls.filter((call) => call.name === wanted), name);

test("a study comes back after a reload and with its network, verified and not solved again", async ({
  page,
}) => {
  await watchWorkers(page);
  const expected = await solved(page);
  expect(expected.at(-1).state).toBe("infeasible");
  await page.reload();
  await expectVariants(page, expected);
  expect(await callsOf(page, "solveVariant")).toEqual([]);

  await upload(page, "other.json", readFileSync("examples/two-depots.json"));
  await openView(page, "Plan");
  await expectVariants(page, [{ name: "Best" }]);
  await upload(page, "chain.json", readFileSync(NETWORK));
  await openView(page, "Plan");
  await expectVariants(page, expected);

  await page.evaluate(() => {
    for (const key of Object.keys(localStorage).filter((each) => each.includes("study-results"))) {
      const outcomes = JSON.parse(localStorage[key]);
      outcomes.find(({ result }) => result.variant.point?.value === 3)?.result.flows.pop();
      localStorage[key] = JSON.stringify(outcomes);
    }
  });
  await page.reload();
  await expect
    .poll(() => callsOf(page, "solveVariant"))
    .toMatchObject([{ variant: { name: expected[1].name } }]);
  await expectVariants(page, expected);
});

test("a second tab has the study, and each follows the other", async ({ page, context }) => {
  const expected = await solved(page);
  const second = await context.newPage();
  await second.goto(page.url());
  await openView(second, "Plan");
  await expectVariants(second, expected);
  const longer = studyOf(...STUDY.variants, { name: "Shrink", demand_factor: 0.5 });
  await openStudy(second, longer);
  await solve(second);
  await expectVariants(page, expectedOf(longer));
});

test("a full storage keeps the variants, and says that the results are not kept", async ({
  page,
}) => {
  await page.addInitScript(() => {
    const set = Storage.prototype.setItem;
    Storage.prototype.setItem = function (key, text) {
      if (key.includes("study-results")) throw new DOMException("Full", "QuotaExceededError");
      set.call(this, key, text);
    };
  });
  const expected = await solved(page);
  await expect(notice(page)).toContainText("no room for these results");
  await page.reload();
  await expectVariants(
    page,
    expected.map(({ name }) => ({ name })),
  );
});

test("a variant that keeps another's design is unsolved once that changes, but not once it is renamed", async ({
  page,
}) => {
  const pair = (name, changes) =>
    studyOf({ name, ...changes }, { name: "Growth", demand_factor: 1.2, design_from: name });
  const [first, second] = await solved(page, pair("Best"));
  await openStudy(page, pair("Renamed"));
  await expectVariants(page, [{ ...first, name: "Renamed" }, second]);
  await openStudy(page, pair("Renamed", { max_sites: 1 }));
  await expectVariants(page, [{ state: "idle" }, { state: "idle" }]);
  await solve(page);
  await expectVariants(page, expectedOf(pair("Renamed", { max_sites: 1 })));
});

test("a link carries the designs and no figures, and its visitor stores nothing unasked", async ({
  page,
  browser,
}) => {
  const expected = await solved(page);
  const link = await shareLink(page);
  expect(link).toContain("#demo=4.");
  expect(JSON.stringify(contentOf(link).study)).not.toMatch(/bound|optimal/);

  const visitor = await browser.newPage();
  await watchWorkers(visitor);
  await visitor.goto(link);
  await expectVariants(visitor, expected);
  const [{ earlier }] = await callsOf(visitor, "solveVariant");
  expect(earlier[0]).toMatchObject({ name: "Best", open_nodes: compared(STUDY)[0].open_nodes });
  expect(await visitor.evaluate(() => Object.keys(localStorage))).toEqual([]);
  await button(visitor, "Keep as my work").click();
  await expect
    .poll(() => visitor.evaluate(() => Object.keys(localStorage).join()))
    .toContain("study-results");
  await visitor.reload();
  await expectVariants(visitor, expected);
  await visitor.close();
});

test("the samples of version 4 open", async ({ page }) => {
  const expected = expectedOf(STUDY);
  await page.goto(`./#${sample("link.txt").trim()}`);
  await expectVariants(page, expected);
  await page.goto("about:blank");
  await openPage(page);
  const block = `<script type="application/json" id="capscale-saved">${sample("saved-page.json")}</script>`;
  await upload(page, "saved.html", `<!doctype html>${block}`);
  await expectVariants(page, expected);
});

async function openReport(page) {
  const [tab] = await Promise.all([
    page.waitForEvent("popup"),
    button(page, "Open report").click(),
  ]);
  await expect(tab.locator("table").first()).toBeVisible();
  return tab;
}

test("a saved page opens its study from a file, and there gives the report and the workbook", async ({
  page,
}, info) => {
  const expected = await solved(page);
  await button(page, "Share").click();
  const path = info.outputPath("saved.html");
  writeFileSync(path, await downloaded(page, "Save as page"));
  await page.goto(pathToFileURL(path).href);
  await expectVariants(page, expected);

  await button(page, "Report and export").click();
  await expectAccessible(page, "dialog");
  const tab = await openReport(page);
  const report = info.outputPath("report.html");
  writeFileSync(report, await downloaded(page, "Download report"));
  expect(unzipSync(await downloaded(page, "Download workbook"))).toHaveProperty([
    "xl/workbook.xml",
  ]);

  // The tab is under the page's policy, and must look like the file, which is not.
  const looks = (each) =>
    each.locator("body *").evaluateAll((all) =>
      all.map((element) => {
        const { color, fill, backgroundColor, fontSize } = getComputedStyle(element);
        return [element.tagName, color, fill, backgroundColor, fontSize].join();
      }),
    );
  await page.goto(pathToFileURL(report).href);
  expect(await looks(tab)).toEqual(await looks(page));
});

test("a crashed variant keeps its best design, and costs the others nothing", async ({ page }) => {
  await watchWorkers(page);
  await openPlan(page);
  const study = studyOf({ name: "Crash", demand_factor: 0.9 }, ...STUDY.variants);
  await openStudy(page, study);
  await solve(page);
  const crashed = { name: "Crash", state: "failed", cost: expect.any(Number) };
  await expectVariants(page, [crashed, ...expectedOf(STUDY)]);
  await page.getByTestId("variant").first().click();
  await expect(page.getByTestId("trouble")).toContainText(
    "FailedThis variant could not be solved.",
  );
  await page.screenshot({ path: test.info().outputPath("failed.png") });
  await page.reload();
  await expectVariants(page, [crashed, ...expectedOf(STUDY)]);
});

test("Stop keeps the best design so far, and leaves what was waiting unsolved", async ({
  page,
}) => {
  const recipe = {
    nodes: 30,
    arcs: 520,
    commodities: 200,
    costs: "fixed",
    capacity: "tight",
    seed: 1,
    version: 1,
  };
  const file = studyOf({ name: "Hard" }, { name: "After", design_from: "Hard" });
  const study = { file, time_limit: 3600, solved: file.variants };
  const focus = { language: "en", view: "plan" };
  await page.goto(
    linkHolding({ solver: "0.1.0", focus, recipe, settings: { method: "auto" }, study }),
  );
  const cost = expect.any(Number);
  await expectVariants(page, [{ state: "running", cost }, { state: "waiting" }]);
  await button(page.getByTestId("study"), "Stop").click();
  await expectVariants(page, [
    { state: "stopped", cost },
    { state: "idle", cost: null },
  ]);
  await expect(page.getByTestId("trouble")).toHaveText(
    "StoppedThis is the best design found before it was stopped.",
  );
  await expect(page.getByTestId("certainty")).toContainText("above the best possible");
  await expect(button(page.getByTestId("study"), "Solve all")).toBeFocused();
  await expectAccessible(page, ".plan-view");
  await page.screenshot({ path: test.info().outputPath("stopped.png") });

  // So little growth changes the cost by less than the gap.
  await button(page, "Ask what if…").click();
  await button(page, "Make your own variant…").click();
  await page.getByLabel("Multiply demand by").fill("1.0001");
  await button(page, "Save and solve").click();
  const three = (state) => [{ cost }, {}, { state, cost }];
  await expectVariants(page, three("running"));
  await button(page.getByTestId("study"), "Stop").click();
  await expectVariants(page, three("stopped"));
  await expect(page.locator(".plan-against")).toContainText("too close to call");
  await button(page, "Comparison").click();
  await expect(page.getByTestId("overlaps")).toContainText("“Hard” against");
  await page.screenshot({ path: test.info().outputPath("close.png") });
});

test("Back and Forward move between the panes", async ({ page }) => {
  await solved(page);
  const expectPane = (name) => expect(button(page, name)).toHaveAttribute("aria-pressed", "true");
  await button(page, "Comparison").click();
  await button(page, "Tables").click();
  await page.goBack();
  await expectPane("Comparison");
  await page.goBack();
  await expectPane("Map");
  await page.goForward();
  await expectPane("Comparison");
  await page.reload();
  await expectPane("Comparison");
});

test("a bad study file is refused by its fault, and changes nothing", async ({ page }) => {
  await openPlan(page);
  await chooseStudy(page, studyOf({ name: "Typo", max_site: 2 }));
  await expect(page.getByRole("alert")).toContainText("max_site");
  await expectVariants(page, [{ name: "Best", state: "optimal" }]);
});

/** Each sheet's cells as LibreOffice holds them, by the sheet's name. Text keeps its quotes. */
function sheetsOf(workbook, folder) {
  const profile = `-env:UserInstallation=${pathToFileURL(test.info().outputPath("profile"))}`;
  // Tab-separated UTF-8, all text quoted, values unformatted, every sheet.
  const filter = "csv:Text - txt - csv (StarCalc):9,34,76,1,,0,true,true,false,false,false,-1";
  execFileSync("localc", [
    profile,
    "--headless",
    "--convert-to",
    filter,
    "--outdir",
    folder,
    workbook,
  ]);
  const cellsIn = (name) =>
    readFileSync(`${folder}/${name}`, "utf8")
      .split("\n")
      .map((line) => line.split("\t"));
  return Object.fromEntries(readdirSync(folder).map((name) => [name, cellsIn(name)]));
}

test("the files have the command line's figures, and names stay text in all of them", async ({
  page,
}, info) => {
  const names = [...AWKWARD_NAMES, '<b style="x">'];
  const variants = names.map((name, place) => ({ name, demand_factor: 1 - place / 10 }));
  await solved(page, { ...studyOf(...variants), title: "</title></style><i>" });
  await button(page, "Report and export").click();
  const results = compared(String(await downloaded(page, "Download study")));
  expect(results.map(({ name }) => name)).toEqual(names);

  const tab = await openReport(page);
  await expect(tab).toHaveTitle(/<\/title><\/style><i>/);
  for (const name of names) await expect(tab.locator("body")).toContainText(name);
  await expect(tab.locator("script, img")).toHaveCount(0);

  const { type, features } = JSON.parse(await downloaded(page, "Download GeoJSON"));
  expect(type).toBe("FeatureCollection");
  expect(features.map(({ geometry }) => geometry.coordinates)).toContainEqual([2.35, 48.86]);

  const workbook = await downloaded(page, "Download workbook");
  for (const part of Object.values(unzipSync(workbook)))
    expect(strFromU8(part)).not.toMatch(/<f[ >]/);
  writeFileSync(info.outputPath("page.xlsx"), workbook);
  const rows = Object.values(
    sheetsOf(info.outputPath("page.xlsx"), info.outputPath("sheets")),
  ).flat();
  for (const { name, upper_bound, overview } of results) {
    const figures = rows
      .filter(([first]) => first === `"${name.replaceAll('"', '""')}"`)
      .map((row) => row.map(Number));
    const costs = [upper_bound, overview.costs.sites, overview.costs.flow];
    expect(figures).toContainEqual(
      expect.arrayContaining(costs.map((cost) => expect.closeTo(cost, 4))),
    );
  }
});

test("the report is in the page's language, with land under its maps, and prints", async ({
  page,
}) => {
  await solved(page, studyOf({ name: "Best" }, { name: "Two", max_sites: 2 }));
  await page.goto("./?lang=ja");
  await openView(page, "計画");
  await expectVariants(page, [{ state: "optimal" }, { state: "optimal" }]);
  await page.evaluate(() => {
    const open = window.open;
    window.open = () => {
      const tab = open();
      tab.print = () => {
        const { documentElement, body } = tab.document;
        const land = body.querySelector("#land path:nth-child(2)")?.getAttribute("d");
        window.printed = { language: documentElement.lang, text: body.textContent, land };
      };
      return tab;
    };
  });
  await button(page, "報告書と書き出し").click();
  await button(page, "報告書を印刷").click();
  await expect
    .poll(() => page.evaluate(() => window.printed))
    .toEqual({
      language: "ja",
      text: expect.stringContaining("費用"),
      land: expect.stringMatching(/^M.{500}/),
    });
});
