import { loadSolver } from "../../dist/npm/index.js";
import {
  bounds,
  button,
  expect,
  openPage,
  run,
  scrubTo,
  setSettings,
  test,
  timeline,
  upload,
} from "./support/page.js";
import { FIRST, generated } from "./support/solving.js";

/** The same run without the page. */
async function referenceRows() {
  const rows = [];
  const solver = await loadSolver();
  await solver.solve(FIRST, {
    method: "strong",
    detail: true,
    onIteration: (row) => rows.push(row),
  });
  return rows;
}

/** The openness of each arc as drawn. One that is not drawn is closed. */
const drawnOpenness = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("[data-arc]")].map((_, arc) =>
      Number(document.querySelector(`[data-drawn-arc="${arc}"]`)?.dataset.openness ?? 0),
    ),
  );

const currentLine = (page) => page.locator("[aria-current=step]");

test("scrubbing shows exactly that iteration, and solves nothing again", async ({ page }) => {
  const rows = await referenceRows();
  await openPage(page);
  await expect(timeline(page)).toHaveValue("100");
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => reportError(new Error("The solver was called"));
  });

  for (const iteration of [14, 1, 13, 6, 100, 2, 5, 57]) {
    const row = rows[iteration - 1];
    await scrubTo(page, iteration);
    expect(await bounds(page)).toEqual({ lower: row.lower_bound, upper: row.upper_bound });
    (await drawnOpenness(page)).forEach((drawn, arc) => {
      expect(drawn, `arc ${arc} at ${iteration}`).toBeCloseTo(row.detail.openness[arc], 2);
    });
    await expect(currentLine(page)).toHaveAttribute("data-line", "adjust");
    await expect(page.getByTestId("narration")).toContainText(row.next_threshold.toFixed(2));
    await expect(page.locator("tr.current td").first()).toHaveText(String(iteration));
  }
});

const networkHeight = (page) => page.locator(".network").evaluate((frame) => frame.clientHeight);

test("a thinned run says what it draws, in a network that keeps its size", async ({ page }) => {
  await openPage(page);
  await setSettings(page, { "Iteration limit": 20_000 });
  await run(page);
  await scrubTo(page, 1);
  const height = await networkHeight(page);
  const slider = await timeline(page).boundingBox();
  await scrubTo(page, 20_000);
  expect(await timeline(page).boundingBox()).toEqual(slider);
  await scrubTo(page, 2);
  await expect(page.getByText("Drawn at iteration 1:")).toBeVisible();
  expect(await networkHeight(page)).toBe(height);
  await button(page, "Best").click();
  await expect(page.getByText("Drawn at iteration")).toBeHidden();
  expect(await networkHeight(page)).toBe(height);

  const chart = page.locator(".bounds-pane .chart-holder .chart-area");
  const [frame, label] = [await chart.boundingBox(), await chart.getByText("20,000").boundingBox()];
  expect(label.x + label.width).toBeLessThanOrEqual(frame.x + frame.width);
});

test("the keyboard steps by line and by iteration, and the network follows", async ({ page }) => {
  const rows = await referenceRows();
  const miss = rows.find(({ detail }) => detail.infeasibility?.arcs.length > 0);
  await openPage(page);
  await scrubTo(page, miss.iteration - 1);

  for (const line of ["relax", "scale", "round", "route"]) {
    await page.keyboard.press("Shift+ArrowRight");
    await expect(currentLine(page)).toHaveAttribute("data-line", line);
    await expect(timeline(page)).toHaveValue(String(miss.iteration));
  }
  const open = (await drawnOpenness(page)).flatMap((openness, arc) => (openness ? [arc + 1] : []));
  expect(open).toEqual(miss.detail.tried);
  const marked = await page
    .locator("[data-bottleneck]")
    .evaluateAll((marks) => marks.map((mark) => Number(mark.dataset.bottleneck) + 1));
  expect(marked).toEqual(miss.detail.infeasibility.arcs);

  await page.keyboard.press("ArrowLeft");
  await expect(timeline(page)).toHaveValue(String(miss.iteration - 1));
  await page.keyboard.press("b");
  const best = rows.find((row) => row.upper_bound === rows.at(-1).upper_bound);
  await expect(timeline(page)).toHaveValue(String(best.iteration));
  await expect(button(page, "Best")).toHaveAttribute("aria-pressed", "true");

  await page.getByLabel("Speed").selectOption("100");
  await timeline(page).press("Space");
  await expect(timeline(page)).toHaveValue("100");
  await expect(button(page, "Play")).toBeVisible();
});

test("an arc shows its arithmetic, and a commodity its paths", async ({ page }) => {
  const { detail } = (await referenceRows())[3];
  await openPage(page);
  await scrubTo(page, 4);

  await page.locator("[data-arc='0']").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  const inspector = page.getByTestId("arc-inspector");
  await expect(inspector.getByRole("heading")).toHaveText("Mill → Hub");
  const [capacity, openness] = [detail.capacities[1], detail.openness[1]];
  const expected = [5, 0.1, capacity, openness, 0.9, capacity, capacity * (0.1 * openness + 0.9)];
  const shown = await inspector.locator("mn").allTextContents();
  expect(shown.map(Number)).toEqual(expected.map((value) => expect.closeTo(value, 1.9)));

  await page.getByLabel("Follow a commodity").selectOption("2");
  const followed = await page
    .locator(".arcs .arc-flow")
    .evaluateAll((arcs) => arcs.map((arc) => Number(arc.dataset.drawnArc) + 1));
  const used = detail.flows.filter(({ commodity }) => commodity === 3).map(({ arc }) => arc);
  expect(followed).toEqual(used.toSorted((a, b) => a - b));

  await inspector.getByRole("button", { name: "See its constraints in the model" }).click();
  await expect(page.getByTestId("rows")).toContainText("Mill → Hub");
});

async function centreOf(page, node) {
  const box = await page.locator(`[data-node="${node}"] .dot`).boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

test("a dragged node stays where it is put, and the map zooms and pans", async ({ page }) => {
  const centre = (node) => centreOf(page, node);
  await openPage(page);
  const before = await bounds(page);
  const [x, y] = await centre(3);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 40, y + 30, { steps: 3 });
  await page.mouse.up();
  expect(await centre(3)).toEqual([expect.closeTo(x - 40, 0), expect.closeTo(y + 30, 0)]);
  expect(await bounds(page)).toEqual(before);

  const span = async () => (await centre(5))[0] - (await centre(0))[0];
  const fitted = await span();
  await button(page, "Zoom in").click();
  expect(await span()).toBeCloseTo(1.5 * fitted, 0);
  const [left] = await centre(0);
  const frame = await page.locator(".network").boundingBox();
  await page.mouse.move(frame.x + 100, frame.y + 5);
  await page.mouse.down();
  await page.mouse.move(frame.x + 160, frame.y + 5, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => (await centre(0))[0]).toBeCloseTo(left + 60, 0);
  await button(page, "Fit to the frame").click();
  await expect.poll(span).toBeCloseTo(fitted, 0);
});

test("in a crowd, an arc's button follows the zoom", async ({ page }) => {
  await openPage(page);
  await upload(page, "crowd.dow", generated(15, 100, 5));
  const target = page.locator("[data-arc='0'] path");
  await expect(page.locator("[data-arc]")).toHaveCount(100);
  const length = () => target.evaluate((path) => path.getTotalLength());
  const drawn = () => page.locator(".hairlines").getAttribute("d");
  await expect
    .poll(async () => (await drawn()).startsWith(await target.getAttribute("d")))
    .toBe(true);
  const fitted = await length();
  await button(page, "Zoom in").click();
  await expect.poll(async () => (await length()) / fitted).toBeCloseTo(1.5, 1);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 812 }, hasTouch: true, isMobile: true });

  test("the network keeps its size from line to line", async ({ page }) => {
    await openPage(page);
    await scrubTo(page, 5);
    const height = await networkHeight(page);
    for (let line = 0; line < 12; line++) {
      await page.keyboard.press("Shift+ArrowRight");
      expect(await networkHeight(page)).toBe(height);
    }
  });

  /** Moves each finger in a straight line, given as `[x, y, dx, dy]`. */
  async function swipe(page, ...fingers) {
    const session = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const at = (share) =>
      fingers.map(([x, y, dx, dy], id) => ({ id, x: x + share * dx, y: y + share * dy }));
    await touch("touchStart", at(0));
    for (const share of [0.5, 0.75, 1]) await touch("touchMove", at(share));
    await touch("touchEnd", []);
  }

  test("a finger drags a node, and two pinch the map", async ({ page }) => {
    await openPage(page);
    await page.locator(".network").scrollIntoViewIfNeeded();
    const [x, y] = await centreOf(page, 3);
    await swipe(page, [x, y, -10, 40]);
    await expect
      .poll(() => centreOf(page, 3))
      .toEqual([expect.closeTo(x - 10, 0), expect.closeTo(y + 40, 0)]);

    const span = async () => (await centreOf(page, 5))[0] - (await centreOf(page, 0))[0];
    const fitted = await span();
    const frame = await page.locator(".network").boundingBox();
    const [middle, top] = [frame.x + frame.width / 2, frame.y + 8];
    await swipe(page, [middle - 40, top, -40, 0], [middle + 40, top, 40, 0]);
    await expect.poll(span).toBeCloseTo(2 * fitted, 0);
  });
});

test("when presenting, Space plays and Shift with an arrow goes by lines", async ({ page }) => {
  await openPage(page);
  await page.getByRole("button", { name: /^Present/ }).click();
  await page.keyboard.press("PageDown");
  await expect(timeline(page)).toHaveValue("2");

  const steps = [];
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) {
    await page.keyboard.press(`Shift+${key}`);
    const lead = await page.getByTestId("narration").locator("strong").textContent();
    steps.push([await timeline(page).inputValue(), lead]);
  }
  expect(steps.map(([iteration]) => iteration)).toEqual(["3", "3", "3", "3"]);
  expect(new Set(steps.map(([, lead]) => lead)).size).toBe(3);

  await page.keyboard.press("Space");
  await expect(button(page, "Pause")).toBeVisible();
  await page.keyboard.press("Space");
  await expect(button(page, "Play")).toBeVisible();
});
