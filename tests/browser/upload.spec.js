import {
  bounds,
  button,
  expect,
  openPage,
  run,
  setSettings,
  startRun,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { FIRST_OPTIMUM, startLongRun } from "./support/solving.js";

// Five units over A → B → C cost 5 · (1 + 2) + 10 + 20 = 45, and directly 5 · 1 + 50.
const ARCS = "from,to,unit_cost,capacity,fixed_cost\nA,B,1,8,10\nB,C,2,8,20\nA,C,1,8,50\n";
const DEMANDS = "origin,destination,demand\nA,C,5\n";
const OPTIMUM = 45;
const SMALL = `${ARCS}\n${DEMANDS}`;

async function expectOptimum(page, optimum) {
  await waitUntil(page, "ready");
  await run(page, "exact");
  expect((await bounds(page)).upper).toBeCloseTo(optimum, 6);
}

test("tables arrive as several files, pasted or dropped", async ({ page }) => {
  await openPage(page);
  const files = Object.entries({ "demands.csv": DEMANDS, "arcs.csv": ARCS });
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles(
      files.map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) })),
    );
  await expectOptimum(page, OPTIMUM);
  await expect(page.getByTestId("reading")).toContainText("3 nodes, 3 arcs and one commodity");

  await button(page, "Open…").click();
  await page
    .getByLabel("Or paste cells")
    .fill(SMALL.replace("A,C,5", "A,C,2").replaceAll(",", "\t"));
  await button(page, "Read these cells").click();
  await expectOptimum(page, 2 * (1 + 2) + 10 + 20);

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, SMALL);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await expectOptimum(page, OPTIMUM);
});

test.describe("in Japanese", () => {
  test.use({ locale: "ja" });
  test("the reader's errors and notices are translated", async ({ page }) => {
    await openPage(page);
    await upload(page, "typo.csv", SMALL.replace("B,C,2,8,20", "B,C,2,8,2O"));
    await expect(page.getByRole("alert")).toContainText(/typo\.csv.*3 ?行目/);
    await upload(page, "note.csv", SMALL.replace("demand\nA,C,5", "demand,clerk\nA,C,5,Ito"));
    await expect(page.locator(".notices")).toContainText(/clerk.*無視/);
  });
});

test("an uploaded network is one click from auto", async ({ page }) => {
  await openPage(page);
  await upload(page, "small.csv", SMALL);
  await button(page, "Look for the best design with Auto").click();
  await waitUntil(page, "done");
  await expect(page.getByLabel("Method", { exact: true })).toHaveValue("auto");
  expect((await bounds(page)).upper).toBeCloseTo(OPTIMUM, 6);
});

test("bad input is refused with its line or name, and nothing is lost", async ({ page }) => {
  await openPage(page);
  const before = await bounds(page);
  await upload(page, "typo.csv", SMALL.replace("B,C,2,8,20", "B,C,2,8,2O"));
  await waitUntil(page, "error");
  await expect(page.getByRole("alert")).toContainText(/typo\.csv, line 3/);
  await expect(page.getByRole("alert").locator("code")).toHaveText("B,C,2,8,2O");
  await button(page, "Check how the files were read").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/typo\.csv, line 3/);
  await button(page, "Cancel").click();
  expect(await bounds(page)).toEqual(before);

  await setSettings(page, { "Smoothing λ": 7 });
  await startRun(page);
  await expect(page.getByRole("alert")).toContainText("lambda");
  expect(await bounds(page)).toEqual(before);
  await setSettings(page, { "Smoothing λ": "" });
  await run(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("an infeasible instance is called so, with its bottleneck marked", async ({ page }) => {
  await openPage(page);
  await upload(
    page,
    "tight.csv",
    `${ARCS.replace("B,C,2,8", "B,C,2,3")}\n${DEMANDS.replace("5", "12")}`,
  );
  await run(page);
  await expect(page.getByTestId("status")).toContainText("Infeasible");
  await expect(page.getByTestId("narration")).toContainText(/12.*B → C, A → C.*only 11/);
  await expect(page.locator("[data-bottleneck]")).toHaveCount(2);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(button(page, "Look for the best design with Auto")).toHaveCount(0);
});

test("an upload during a run never shows the old run's numbers", async ({ page }) => {
  await openPage(page);
  await startLongRun(page);
  await page.evaluate(() => {
    window.costsSeen = new Set();
    const note = () => {
      if (!document.querySelector("[data-testid=reading]")) return;
      window.costsSeen.add(document.querySelector("[data-testid=upper-bound]").dataset.value);
    };
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true });
  });
  await upload(page, "small.csv", SMALL);
  await expectOptimum(page, OPTIMUM);
  const seen = await page.evaluate(() => [...window.costsSeen].map(Number));
  expect(seen).toContain(OPTIMUM);
  expect(Math.max(...seen)).toBeLessThan(FIRST_OPTIMUM);
});

test("a node's name stays text", async ({ page }) => {
  const name = "<img src=x onerror=alert(1)> $y$ **{cost}**";
  await openPage(page);
  await upload(page, "markup.csv", SMALL.replaceAll("B", name));
  await run(page);
  await page.locator("[data-arc='0']").press("Enter");
  await expect(page.getByTestId("arc-inspector").getByRole("heading")).toHaveText(`A → ${name}`);
  await expect(page.locator("img")).toHaveCount(0);
});

/** Opens the page, and holds its solver back until the returned function is called. */
async function openWithSlowSolver(page) {
  await page.addInitScript(() => {
    if (sessionStorage.released) return;
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (message) {
      held.push(() => postMessage.call(this, message));
    };
    window.releaseSolver = () => {
      sessionStorage.released = true;
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  await page.goto("./");
  await waitUntil(page, "running");
  return () => page.evaluate(() => window.releaseSolver());
}

test("a file chosen while the solver loads waits for Run, and is kept", async ({ page }) => {
  const release = await openWithSlowSolver(page);
  const file = { name: "early.csv", mimeType: "", buffer: Buffer.from(SMALL) };
  await page.locator("input[type=file]").first().setInputFiles(file);
  await release();
  await waitUntil(page, "ready");
  await page.reload();
  await expectOptimum(page, OPTIMUM);
});

test("an example chosen while the solver loads stays", async ({ page }) => {
  const release = await openWithSlowSolver(page);
  const picker = page.getByRole("combobox", { name: "Network" });
  await picker.selectOption("triangle");
  await release();
  await waitUntil(page, "done");
  await expect(picker).toHaveValue("triangle");
});
