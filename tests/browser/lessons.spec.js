import { readdirSync, readFileSync } from "node:fs";
import { loadSolver } from "../../dist/npm/index.js";
import { button, expect, openPage, openView, test, waitUntil } from "./support/page.js";
import { resultOf } from "./support/sharing.js";
import {
  clickArc,
  expectAccessible,
  openDesk,
  overflowing,
  PHONE,
  PROJECTORS,
} from "./support/teaching.js";

const FOLDER = "web/src/text/lessons";
const lessonIn = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}`, "utf8"));

// For each step, the right answer and a figure in its explanation. They were worked by hand, with
// GLPK on a separately written arc model, or follow from theory.
const EXPECTED = {
  "1-build-or-route.json": [
    [98, "Building costs 80 and routing 18"],
    ["Everything through Hub", "building falls from 80 to 60"],
    ["No: the direct arcs now win", "Hub now costs 141 and the direct arcs 134"],
    [4, "Farm’s 25 units"],
  ],
  "2-rounding.json": [
    [0.6, "245.04"],
    ["One that cannot carry the demand", "infeasible"],
    ["More than 25 %", "It costs 519"],
    ["No, none does", "needs A→B"],
  ],
  "3-weak-and-strong.json": [
    [1, "4 ≤ 4"],
    ["Most of it", "93 %"],
    ["Strong", "weak ends 33 % above"],
  ],
  "4-capacity-scaling.json": [
    [4, "really costs 8.5"],
    [7, "from 4 to 5.29"],
    [3, "costs 6.45 and the detour 5.69"],
    ["At 1", "gives 98"],
    [20, "stays at 20"],
    ["Less than the LP", "from 276 to 269"],
  ],
  "5-lambda-and-threshold.json": [
    ["A worse design", "opens A→B, E→G, E→H only in part"],
    ["Many are still fractional", "costs 913"],
    [0.85, "It falls"],
  ],
  "6-bounds.json": [
    ["That far at most, and perhaps not at all", "optimum is 442"],
    ["Yes", "468.42"],
    ["It opens some arc by more than 1", "405.27 against 421.64"],
    ["More than 10 % more expensive", "It costs 716"],
  ],
  "7-slope-scaling.json": [
    ["It is the same", "122.22"],
    [32, "from 390 to 346"],
    ["No", "best is 346"],
    ["They improve it", "optimum is 291"],
    [4.78, "96 / 20.1"],
    [],
    [9.2, "36.8"],
  ],
  "8-lagrangian.json": [
    [19, "10 · 6 − 41"],
    ["No, never", "lower bound"],
    ["Near the knapsack bound", "623.72"],
    [404, "480 − 76"],
    [9.5, "623.72 at any multipliers"],
    [16.7, "rises to 16.7"],
    [],
    [3, "8 − 5 = 3"],
    [-42, "at least as high"],
    [2.6, "A→G gets 5.6"],
  ],
  "9-column-generation.json": [
    [4, "gets 14"],
    [64, "one penalty"],
    [7, "far below 68"],
    [3, "7 − 4 = 3"],
    [68, "6 · 7 + 8 · 7 − 3 · 10 = 68"],
    ["Fewer than 500", "one more for each full arc"],
    [],
    [48, "capacity of 30"],
  ],
  "10-branch-and-bound.json": [
    ["No, never", "can only raise the cost"],
    [184.5, "above the root’s 181"],
    ["It is dropped", "one at 197"],
    [128, "doubles"],
  ],
  "11-cuts.json": [
    [3, "at least 2.6"],
    ["Only the LP’s value rises", "from 357"],
    ["Half the size, or less", "Higher bounds"],
  ],
  "12-auto.json": [
    ["Yes", "Multipliers alone cannot pass"],
    [],
    ["The lower bound rises", "costs 11,497"],
  ],
  "13-real-networks.json": [
    [2, "they are 13"],
    [180, "three small ones at 300"],
    ["It uses fewer links", "from 530 to 414"],
    ["More than 20 %", "48 % below"],
    [58, "8 units through it"],
  ],
  "14-experiment.json": [
    ["Where fixed costs dominate", "errs most"],
    [],
    [],
    ["By under 3 %", "untested"],
  ],
  // HiGHS's optima: see tests/node/lessons/depots.test.js.
  "15-price-of-a-rule.json": [
    ["Fewer", "costs 7,623,553"],
    ["Less than 5 %", "2.07 % more"],
    [11830, "handle 105,000"],
    ["Less than half of a new depot’s fixed cost", "148,068 a year"],
  ],
};

async function predict(page, guess) {
  const question = page.locator(".lesson-question");
  if (typeof guess === "string") return button(question, guess).click();
  await question.getByRole("textbox").fill(String(guess));
  await page.keyboard.press("Enter");
}

/** In pixels: what a slide's words must not fall below. */
const LEGIBLE = 20;

/** What is on show once the page is drawn, in one round trip. */
const slideOn = (page) =>
  page.evaluate(async () => {
    await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
    const all = (selector) => [...document.querySelectorAll(selector)];
    const leaves = all(".tree button").map((leaf) => leaf.getBoundingClientRect());
    const meet = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const { scrollWidth, clientWidth } = document.documentElement;
    return {
      step: Number(/\d+/.exec(all(".lesson-turn .hint")[0].textContent)),
      revealed: all("[data-testid=answer]").length > 0,
      // A claim that fails shows as an alert.
      alerts: all("[role=alert]").map((alert) => alert.textContent),
      overlaps: leaves.filter((a, index) => leaves.slice(0, index).some((b) => meet(a, b))).length,
      sideways: scrollWidth - clientWidth,
      type: Number.parseFloat(getComputedStyle(all(".lesson-text")[0]).fontSize),
    };
  });

const SOUND = { alerts: [], overlaps: 0, sideways: 0 };

/** Answers every question, and stays on the last step. */
async function answerOnPhone(page, name, steps) {
  for (const [index, { question }] of steps.entries()) {
    const place = `${name}, step ${index + 1}`;
    if (index > 0) await button(page.locator(".lesson-turn"), "Next").click();
    const [guess, figure] = EXPECTED[name]?.[index] ?? [];
    if (figure) {
      await predict(page, guess);
      await expect(page.locator("[data-right=true]"), place).toContainText(figure);
    } else if (question) {
      await button(page, "Just show me").click();
    }
    expect.soft(await slideOn(page), place).toMatchObject({ step: index + 1, ...SOUND });
  }
}

/** Goes through `slides` by a clicker's `key`, from the one on show. */
async function project(page, name, { language, viewport, present }, slides, key) {
  const last = slides.at(key === "PageUp" ? 0 : -1);
  await page.setViewportSize(viewport);
  await page.locator(".header").getByRole("button", { name: present }).click();
  for (const [index, slide] of slides.entries()) {
    if (index > 0) await page.keyboard.press(key);
    const place = `${name}, ${language}, ${JSON.stringify(slide)}`;
    const shown = await slideOn(page);
    expect.soft(shown, place).toMatchObject({ ...slide, ...SOUND });
    expect.soft(shown.type, place).toBeGreaterThanOrEqual(LEGIBLE);
    expect.soft(await overflowing(page), place).toEqual([]);
    if (slide === last) await expectAccessible(page, "body");
  }
  await page.keyboard.press("Escape");
  await page.waitForFunction(() => !document.fullscreenElement);
}

// Opening a lesson solves it, so each is opened once.
test("every lesson's claims hold, and it fits a phone and a projector", async ({ page }) => {
  test.slow();
  await openPage(page);
  const names = readdirSync(FOLDER);
  expect(names).toEqual(expect.arrayContaining(Object.keys(EXPECTED)));
  const [english, japanese] = PROJECTORS;
  const header = page.locator(".header");
  await openView(page, "Lessons");
  for (const name of names) {
    const { title, steps } = lessonIn(name);
    const slides = steps.flatMap(({ question }, index) =>
      (question ? [false, true] : [false]).map((revealed) => ({ step: index + 1, revealed })),
    );
    await test.step(name, async () => {
      await page.setViewportSize(PHONE);
      await page.locator(".lesson-list strong").getByText(title.en, { exact: true }).click();
      await page.locator(".lesson-step").waitFor();
      await answerOnPhone(page, name, steps);
      await project(page, name, english, slides.toReversed(), "PageUp");
      await button(header, "日本語").click();
      await project(page, name, japanese, slides, "PageDown");
      await button(header, "English").click();
      await button(page, "Finish").click();
    });
  }
  await page.reload();
  await openView(page, "Lessons");
  await expect(page.getByText("✓ Done")).toHaveCount(names.length);
});

test("a question on larger demands shows and explores them, and a heat map numbers its iterations", async ({
  page,
}) => {
  await openPage(page);
  await openDesk(page, "Building against routing");
  await button(page, "Next").click();
  for (const demands of [/\(12\).*\(15\)/, /\(20\).*\(25\)/]) {
    await button(page, "Next").click();
    await expect(page.locator(".lesson-figure")).toContainText(demands);
  }
  await button(page, "Explore this network").click();
  await waitUntil(page, "done");
  const { instance } = await resultOf(page);
  expect(instance.commodities.map(({ demand }) => demand)).toEqual([20, 25]);
  await openView(page, "Lessons");
  for (let step = 4; step < 6; step++) await button(page, "Next").click();
  await button(page, "Finish").click();
  await openDesk(page, "λ and the threshold");
  await expect(page.locator(".heat-iteration").last()).toHaveText("40");
});

test("the tree shows the solver's own bounds, and a click tells a node's story", async ({
  page,
}) => {
  const { instance, title } = lessonIn("10-branch-and-bound.json");
  const nodes = [];
  const onIteration = ({ detail }) => nodes.push(detail.node);
  await (await loadSolver()).solve(instance, { method: "branch", detail: true, onIteration });

  await openPage(page);
  await openDesk(page, title.en);
  for (let step = 1; step < 4; step++) await button(page, "Next").click();
  const solved = page.locator(".tree button:not([data-fate=waiting])");
  for (const count of [1, 3, nodes.length]) {
    await page.getByRole("slider").fill(String(count));
    await expect(solved).toHaveCount(count);
    const shown = await solved.evaluateAll((all) =>
      all.map(({ dataset }) => `${dataset.fate} ${dataset.bound ?? null}`),
    );
    const own = nodes.slice(0, count).map(({ fate, bound }) => `${fate} ${bound}`);
    expect(shown.sort()).toEqual(own.sort());
  }
  const forks = nodes.filter(({ fate }) => fate === "branched");
  const names = forks.map(({ branch_arc }) => instance.arcs[branch_arc - 1]);
  expect((await page.locator(".tree text").allTextContents()).sort()).toEqual(
    names.map(({ from, to }) => `${from}→${to}`).sort(),
  );
  await page.locator("[data-fate=infeasible]").first().click();
  await expect(page.getByTestId("tree-node")).toContainText(/Fixed: .* closed.*does not fit/);
  await page.locator("[data-fate=bound]").click();
  await expect(page.getByTestId("tree-node")).toContainText("no better than the best design, 197");
  await expectAccessible(page);
});

test("a lesson from low in the list opens at the top, and a link shows both its ways", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openPage(page);
  await openDesk(page, "Real networks");
  await expect(page.locator(".lesson-figure")).toContainText("7 ⇄ 6 / 1×10");
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test("a wrong guess is corrected, and the board in a lesson is live", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await openPage(page);
  await openDesk(page, "Building against routing");
  await predict(page, 80);
  await expect(page.getByTestId("answer")).toContainText(/You said: 80.*The answer: 98/);
  await expect(page.getByTestId("answer")).toBeFocused();
  await button(page, "Next").click();
  await clickArc(page, 0);
  await clickArc(page, 1);
  await expect(page.getByTestId("design-cost")).toHaveText("87");
  await expectAccessible(page);

  await button(page, "Explore this network").click();
  await waitUntil(page, "done");
  await expect(page.getByTestId("upper-bound")).toBeVisible();
  await openView(page, "Lessons");
  await expect(page.getByText("Step 2 of 6")).toBeVisible();
});

test.describe("in Japanese", () => {
  test.use({ locale: "ja-JP", viewport: PHONE });

  test("a lesson's figures and questions are accessible", async ({ page }) => {
    await openPage(page);
    await openView(page, "レッスン");
    await page.getByRole("button", { name: "容量スケーリング法を一歩ずつ" }).click();
    await button(page, "次へ").click();
    await button(page, "次へ").click();
    await predict(page, 3);
    await expect(page.getByTestId("answer")).toContainText("正解");
    await expectAccessible(page);
    await button(page, "次へ").click();
    await button(page, "答えを見る").click();
    await expectAccessible(page);
  });
});

test("a teacher's own file opens, and its faults are named", async ({ page }) => {
  await openPage(page);
  await openView(page, "Lessons");
  await expect(button(page, "Run")).toBeHidden();
  const choose = (lesson) =>
    page.getByLabel("Open a lesson or homework from a file").setInputFiles({
      name: "mine.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(lesson)),
    });
  const lesson = lessonIn("1-build-or-route.json");
  await choose({ ...lesson, title: "Mine" });
  await expect(page.getByRole("alert")).toContainText("lesson.title");

  // With a dearer hub, what the text says is no longer so, and the right answer changes.
  lesson.instance.arcs[4].fixed_cost = 400;
  lesson.steps[0].title.en = "<b>Mine</b>";
  lesson.steps[2].text.en = "{no_such_run.cost}";
  await choose(lesson);
  await expect(page.getByRole("heading", { name: "<b>Mine</b>" })).toBeVisible();
  await button(page, "Next").click();
  await expect(page.getByRole("alert").first()).toContainText("best.cost == shared.cost");
  await predict(page, "The two direct arcs");
  await expect(page.getByTestId("answer")).toHaveAttribute("data-right", "true");
  await button(page, "Next").click();
  await expect(page.getByRole("alert")).toContainText('there is no "no_such_run"');
});
