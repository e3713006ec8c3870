// The model, a rule of one's own, the lesson writer and the layout for a projector.
import { readFileSync, writeFileSync } from "node:fs";
import {
  bounds,
  button,
  expect,
  openPage,
  openView,
  run,
  scrubTo,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { downloaded, resultOf, shareLink, uploadAll } from "./support/sharing.js";
import {
  arc,
  expectAccessible,
  node,
  openDesk,
  overflowing,
  PHONE,
  PROJECTORS,
} from "./support/teaching.js";

async function inAnotherBrowser(browser, link) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(link);
  return page;
}

test("pointing at an arc or a node shows its rows at this iteration", async ({ page }) => {
  await openPage(page);
  await page.locator("#instance").selectOption("triangle");
  await waitUntil(page, "done");
  await openView(page, "Model");
  await page.getByLabel("Method", { exact: true }).selectOption("weak");
  await button(page, "Run").click();
  await waitUntil(page, "done");
  await scrubTo(page, 1);
  await arc(page, 0).locator("circle").hover();
  const row = (kind) => page.locator(`[data-kind=${kind}]`).first();
  await expect(row("capacity")).toContainText(/4≤10⋅0\.4=4\s*tight/);
  await expect(row("forcing")).toContainText(/not in the weak LP.*broken by 2\.4/);
  // C(2) = 0.1 · 4 + 0.9 · 10.
  await scrubTo(page, 2);
  await expect(row("capacity")).toContainText("4≤9.4⋅");
  await node(page, 0).press("Enter");
  await page.mouse.move(0, 0);
  await expect(row("flow")).toContainText(/\(4\)−\(0\)=4\s*holds/);
  await expectAccessible(page);
});

test("the objective is in view however many rows an arc has", async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await openPage(page);
  await openView(page, "Model");
  await scrubTo(page, 100);
  await expect(page.getByTestId("objective")).toBeInViewport({ ratio: 1 });
});

test("a rule races the paper's, and a bad one costs only a message", async ({ page }) => {
  await openPage(page);
  await openDesk(page, "A rule of your own");
  const field = page.getByLabel("An arc’s next capacity");
  const score = page.getByTestId("race");
  async function race(rule) {
    if (rule) await field.fill(rule);
    await button(page, "Race the paper").click();
    await expect(score).toHaveAttribute("data-state", "running");
    await expect(score).toHaveAttribute("data-state", "done");
  }
  await race();
  await expect(score).toHaveText("Won 0, tied 6, lost 0.");
  await expectAccessible(page);

  await field.fill("capacity * opennes");
  await expect(page.getByTestId("rule-fault").locator("mark")).toHaveText("opennes");
  await expect(button(page, "Race the paper")).toBeDisabled();
  await race("load - capacity");
  await expect(page.getByRole("alert")).toContainText(/arc 1.*iteration 1/);
  await race("trueCapacity");
  await expect(score).toContainText("did not converge");

  await page.reload();
  await expect(field).toHaveValue("trueCapacity");
});

test("a rule travels in links and saved pages", async ({ page, browser }, testInfo) => {
  const shared = async () => {
    await button(page, "Share").click();
    return inAnotherBrowser(browser, await page.getByTestId("share-link").inputValue());
  };
  await openPage(page);
  const paper = await bounds(page);
  await openDesk(page, "A rule of your own");
  await page.getByLabel("An arc’s next capacity").fill("trueCapacity");
  await expect((await shared()).getByLabel("An arc’s next capacity")).toHaveValue("trueCapacity");
  await page.keyboard.press("Escape");

  await button(page, "Race the paper").click();
  await button(page, "Watch your rule on it").click();
  await expect(page.locator("[data-line=scale]")).toContainText("trueCapacity");
  await waitUntil(page, "done");
  const own = await bounds(page);
  expect(own.upper).toBeGreaterThan(paper.upper);
  expect((await resultOf(page)).settings).toMatchObject({
    custom_rule: true,
    rule: "trueCapacity",
  });
  const linked = await shared();
  const saving = page.waitForEvent("download");
  await button(page, "Save as page").click();
  await (await saving).saveAs(testInfo.outputPath("rule.html"));
  for (const other of [
    linked,
    await inAnotherBrowser(browser, `file://${testInfo.outputPath("rule.html")}`),
  ]) {
    await waitUntil(other, "done");
    expect(await bounds(other)).toEqual(own);
    await expect(other.locator("[data-line=scale]")).toContainText("trueCapacity");
    await expect(other.getByText("as reported")).toHaveCount(0);
  }
  await button(linked, "Back to the paper’s rule").click();
  await expect.poll(() => bounds(linked)).toEqual(paper);
});

test("a program's custom rule is named, and its run is not repeated", async ({
  page,
  browser,
}, testInfo) => {
  await openPage(page);
  await run(page, "strong");
  const result = await resultOf(page);
  expect(result.settings).not.toHaveProperty("custom_rule");
  // The built-in run would come to the same figures, and so take its place if it were repeated.
  result.settings.custom_rule = true;
  await uploadAll(page, { "result.json": JSON.stringify(result) });
  await expect(page.locator("[data-line=scale]")).toContainText("A custom rule");
  const link = await shareLink(page);
  await button(page, "Share").click();
  writeFileSync(testInfo.outputPath("rule.html"), await downloaded(page, "Save as page"));
  for (const address of [link, `file://${testInfo.outputPath("rule.html")}`]) {
    const other = await inAnotherBrowser(browser, address);
    await expect(other.locator("[data-line=scale]")).toContainText("A custom rule");
    expect((await resultOf(other)).settings.custom_rule).toBe(true);
  }
});

test("a lesson written on the page opens from its link in another browser", async ({
  page,
  browser,
}) => {
  const fill = (label, text) => page.getByLabel(label, { exact: true }).fill(text);
  await openPage(page);
  await openDesk(page, "Write a lesson");
  await fill("Lesson title", "My lesson");
  await button(page, "Choose a moment").click();
  await scrubTo(page, 14);
  await button(page, "Capture this moment").click();
  await fill("Heading", "The best design");
  await fill("Text", "The gap is $\\frac{U - L}{U$.");
  await expect(page.getByTestId("faults")).toContainText(
    "Step 1, Text: This TeX cannot be typeset",
  );
  await fill("Text", "$$x^2$$ costs \\$5. The gap is $\\frac{U - L}{U}$, and L is ");
  await page.getByLabel("Add a value to the text").selectOption({ label: "Lower bound" });
  await page.getByLabel("Ask for").selectOption("number");
  await fill("Question", "What is U?");
  await fill("Answer: a number or a formula", "nothing.cost");
  await expect(page.getByTestId("faults")).toContainText(/Step 1, Answer.*“nothing”/);
  await page.getByLabel("Or let the solver answer").selectOption({ label: "Upper bound" });
  await fill("Explanation", "Read it off the chart.");
  await expectAccessible(page);

  // The draft outlives the page.
  await page.reload();
  await button(page, "Hand out the lesson").click();
  const other = await inAnotherBrowser(
    browser,
    await page.getByTestId("hand-out-link").inputValue(),
  );
  await expect(other.locator(".lesson-text")).toContainText("L is 705.05");
  await expect(other.locator(".lesson-text mfrac")).toBeVisible();
  await expect(other.locator(".lesson-text math[display=block] msup")).toBeVisible();
  await expect(other.locator(".lesson-text p")).toHaveText(/^x2 costs \$5\. The gap/);
  await other.locator(".lesson-question").getByRole("textbox").fill("746");
  await button(other, "Check").click();
  await expect(other.getByTestId("answer")).toHaveAttribute("data-right", "true");
});

test("a draft outlasts starting again twice, and a second tab", async ({ page, context }) => {
  const titleIn = (tab) => tab.getByLabel("Lesson title");
  await openPage(page);
  await openDesk(page, "Write a lesson");
  await titleIn(page).fill("Mine");
  await button(page, "Add the moment last shown").click();
  const other = await context.newPage();
  await openPage(other);
  await openDesk(other, "Write a lesson");
  await other.getByLabel("Heading").fill("From the newer tab");
  await expect(page.getByLabel("Heading")).toHaveValue("From the newer tab");
  await titleIn(page).fill("Mine, again");
  await expect(titleIn(other)).toHaveValue("Mine, again");
  await other.close();

  for (const id of ["rounding", "cuts"]) await page.getByLabel("Start again from").selectOption(id);
  for (let pick = 0; pick < 2; pick++) await button(page, "Bring back what was removed").click();
  await expect(titleIn(page)).toHaveValue("Mine, again");
  await page.getByLabel("Start again from").selectOption(":empty");
  await openPage(page, "./?again");
  await openDesk(page, "Write a lesson");
  await page.getByLabel("Your drafts").selectOption({ label: "1. Mine, again" });
  await expect(page.getByLabel("Heading")).toHaveValue("From the newer tab");
});

test("a teacher's lesson and homework stay in the list until they are deleted", async ({
  page,
}) => {
  const kept = page.locator(".kept-list > li");
  await openPage(page);
  for (const name of ["lesson-2/lesson.json", "homework-1/design.json"]) {
    await page.locator("input[type=file]").first().setInputFiles(`tests/browser/fixtures/${name}`);
    await button(page, "← All lessons").click();
  }
  await page.reload();
  await openView(page, "Lessons");
  await expect(kept).toHaveCount(2);
  await expectAccessible(page);
  await button(kept.last(), "Delete").click();
  await button(page, "Delete for good").click();
  await expect(kept).toHaveCount(1);
  await kept.getByRole("button").first().click();
  await expect(page.locator(".lesson-text")).toContainText("746");
});

test("a lesson of version 2, as it was first written, opens", async ({ page }) => {
  await openPage(page);
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles("tests/browser/fixtures/lesson-2/lesson.json");
  await expect(page.locator(".lesson-text")).toContainText("746");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a lesson's words are explained in one click", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await openPage(page);
  await openDesk(page, "Slope scaling");
  await button(page, "Words and symbols").click();
  await expect(page.locator(".glossary").first()).toContainText("spread over its flow");
  await expect(page.locator(".glossary").first()).not.toContainText("Branch and bound");
  await expectAccessible(page, "dialog");
});

test("the solver's complaint about a file follows the language", async ({ page }) => {
  await openPage(page);
  await upload(page, "typo.json", '{"format": "capscale-instance", "version": 1, "nodes": 3}');
  const complaint = page.getByRole("alert").locator("p span");
  await expect(complaint).toContainText(/typo\.json.*expected/);
  await button(page, "日本語").click();
  await expect(complaint).toContainText(/typo\.json.*[ぁ-ん]/);
  await expect(complaint).not.toContainText("expected");
});

test("a lesson file's fault follows the language", async ({ page }) => {
  await openPage(page);
  await upload(page, "mine.json", '{"format": "capscale-lesson", "version": 2}');
  await expect(page.getByRole("alert")).toContainText("lesson.title: this field is missing");
  await button(page, "日本語").click();
  await expect(page.getByRole("alert")).toContainText("lesson.title：この項目がありません");
});

test("only the tree that adds cuts speaks of them, and column generation says why it ends", async ({
  page,
}) => {
  await openPage(page);
  await run(page, "branch");
  await expect(page.locator("[data-line=prune]")).not.toContainText("cut");
  await run(page, "branch-and-cut");
  await expect(page.locator("[data-line=prune]")).toContainText("add violated cuts");

  const narration = page.getByTestId("narration");
  await run(page, "bound:paths");
  await expect(narration).toContainText("one round solves the LP");
  // Lesson 9's cheapest paths put 14 units on an arc of 10.
  const { instance } = JSON.parse(
    readFileSync("web/src/text/lessons/9-column-generation.json", "utf8"),
  );
  await upload(page, "tight.json", JSON.stringify(instance));
  await run(page, "bound:paths");
  await expect(narration).toContainText("the LP is solved: 68");
  await scrubTo(page, 1);
  await expect(narration).toContainText("a limit is still exceeded");
});

test("Auto ends by saying that its bounds have met", async ({ page }) => {
  await openPage(page);
  await run(page, "auto");
  await expect(page.getByTestId("narration")).toContainText("746 is proven optimal");
});

for (const { language, viewport, present } of PROJECTORS) {
  test.describe(`${language} at ${viewport.width} × ${viewport.height}`, () => {
    test.use({ locale: language, viewport });

    test("a clicker drives the run, which fits", async ({ page }) => {
      await openPage(page);
      await page.getByRole("button", { name: present }).click();
      for (const key of ["PageDown", "PageDown", "ArrowRight", "PageUp"])
        await page.keyboard.press(key);
      await expect(page.locator("#iteration")).toHaveValue("3");
      expect(await overflowing(page)).toEqual([]);
      await expectAccessible(page, "body");
    });
  });
}
