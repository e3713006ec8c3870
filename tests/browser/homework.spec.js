import { readFileSync } from "node:fs";
import { loadSolver } from "../../dist/npm/index.js";
import { directSolver } from "../../web/src/solver/direct.js";
import { classOfThirty } from "../node/support/class-of-thirty.js";
import { button, expect, openPage, test } from "./support/page.js";
import { clickArc, expectAccessible, openDesk, overlapsAmong, PHONE } from "./support/teaching.js";

async function downloaded(page, name) {
  const saving = page.waitForEvent("download");
  await button(page, name).click();
  return readFileSync(await (await saving).path(), "utf8");
}

async function drop(page, files) {
  await page.evaluate((given) => {
    const dataTransfer = new DataTransfer();
    for (const { name, text } of given) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(
      new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
    );
  }, files);
}

async function sitAs(browser, link, name) {
  const page = await (await browser.newContext({ viewport: PHONE })).newPage();
  await page.goto(link);
  await page.getByLabel("Your name or student number").fill(name);
  await button(page, "Begin").click();
  return page;
}

test("a teacher sets a design, drops thirty files on the page, and gets the right CSV", async ({
  page,
  browser,
}) => {
  await openPage(page);
  await openDesk(page, "Set homework");
  await page.getByLabel("Seed").fill("x");
  await expect(page.getByText("Give a whole number")).toBeVisible();
  await page.getByLabel("Seed").fill("15");
  const homework = await downloaded(page, "Download the file");
  const link = await page.getByTestId("hand-out-link").inputValue();
  await expect(page.getByText("This does not stop cheating")).toBeVisible();
  await expectAccessible(page);

  // A student's design outlives a reload, and their file says what the page showed.
  const student = await sitAs(browser, link, "s1");
  await clickArc(student, 0);
  await student.reload();
  await expect(student.locator("[data-arc='0']")).toHaveAttribute("aria-pressed", "false");
  await expectAccessible(student);
  await expect(student.locator(".arc-label")).toHaveCount(16);
  expect(await overlapsAmong(student.locator(".arc-label text, .node text"))).toEqual([]);
  await button(student, "Hand in").click();
  await expectAccessible(student, "dialog");
  const own = JSON.parse(await downloaded(student, "Download the file"));
  const { files, csv } = await classOfThirty(
    JSON.parse(homework),
    directSolver(await loadSolver()),
  );
  expect(own.instance_hash).toBe(JSON.parse(files[0].text).instance_hash);
  expect(own.open_arcs).toHaveLength(15);

  // On a computer that has never seen the homework.
  await page.evaluate(() => localStorage.clear());
  await openPage(page);
  await drop(page, files);
  await expect(page.getByText("Files waiting: 30")).toBeVisible();
  await drop(page, [{ name: "homework.json", text: homework }]);
  expect(await downloaded(page, "Download the marks (CSV)")).toBe(csv);
  const scored = csv.split("\r\n").filter((row) => /,(marked|cost_differs|infeasible),/.test(row));
  expect(scored.length).toBeLessThan(30);
  await expect(page.getByText(`Files marked: ${scored.length}.`)).toBeVisible();
  await expect(page.getByRole("row", { name: /^s1 / })).toContainText("claims another cost");
  await expectAccessible(page);
});

test("a lesson's questions are answered on a phone, and handed in as a link", async ({
  page,
  browser,
}) => {
  await openPage(page);
  await openDesk(page, "Set homework");
  await page.getByLabel("Task").selectOption("real-networks");
  await expect(page.getByText("Every student gets the same numbers")).toBeVisible();
  await page.getByLabel("Task").selectOption("weak-and-strong");
  await page.getByTestId("hand-out-link").focus();
  const student = await sitAs(
    browser,
    await page.getByTestId("hand-out-link").inputValue(),
    "Ünal",
  );
  await student.getByLabel("Your answer").fill("1");
  await button(student, "Next").click();
  await student.getByLabel("Most of it").check();
  await expect(student.getByTestId("answer")).toHaveCount(0);
  await expectAccessible(student);
  await button(student, "Next").click();
  await student.getByLabel("Weak", { exact: true }).check();
  await button(student, "Hand in").click();

  await page.goto(await student.getByTestId("hand-out-link").inputValue());
  const csv = await downloaded(page, "Download the marks (CSV)");
  expect(csv.split("\r\n")[1]).toBe("Ünal,link,marked,0,2,3,1,1,0");
});

test("work belongs to one student and one homework, and a passed step's answer is final", async ({
  page,
}) => {
  const homeworkOn = (name) => {
    const lesson = JSON.parse(readFileSync(`web/src/text/lessons/${name}.json`, "utf8"));
    const file = { format: "capscale-homework", version: 1, title: "Week 1", seed: 1 };
    return [
      { name: "w.json", text: JSON.stringify({ ...file, task: { kind: "lesson", lesson } }) },
    ];
  };
  const answer = page.getByLabel("Your answer");
  async function beginAs(name) {
    await page.getByLabel("Your name or student number").fill(name);
    await button(page, "Begin").click();
  }
  await openPage(page);
  await drop(page, homeworkOn("4-capacity-scaling"));
  await beginAs("Ann");
  await button(page, "Next").click();
  await expect(page.getByRole("alert")).toContainText("You have not answered");
  await answer.fill("4");
  await button(page, "Next").click();
  await answer.fill("7");
  await button(page, "Back").click();
  await expect(answer).toBeDisabled();

  // Lesson 4 is never varied, so the two have one network.
  await button(page, "Change the name, and start again").click();
  await beginAs("Bob");
  await expect(page.getByText("0 of 6 answered")).toBeVisible();

  await drop(page, homeworkOn("1-build-or-route"));
  await beginAs("Ann");
  await answer.fill("98");
  await drop(page, homeworkOn("4-capacity-scaling"));
  await expect(page.getByText("0 of 6 answered")).toBeVisible();
  await button(page, "Change the name, and start again").click();
  await beginAs("ann");
  await expect(answer).toHaveValue("7");
});

test("a student's unfinished work from an earlier release is still there", async ({ page }) => {
  const [homework, handIn] = ["lesson", "lesson-hand-in"].map((name) =>
    readFileSync(`tests/browser/fixtures/homework-1/${name}.json`, "utf8"),
  );
  const { student, instance_hash: hash, answers } = JSON.parse(handIn);
  await page.addInitScript(
    (work) => localStorage.setItem("capscale.v1.homework-work.2026.Week 1", work),
    JSON.stringify({ student, hash, answers }),
  );
  await openPage(page);
  await drop(page, [{ name: "w.json", text: homework }]);
  await expect(page.getByLabel("Your answer")).toHaveValue("21");
});
