import {
  bounds,
  button,
  expect,
  native,
  openPage,
  run,
  scrubTo,
  setSettings,
  startRun,
  test,
  timeline,
  upload,
  waitUntil,
} from "./support/page.js";
import { momentOf, resultOf } from "./support/sharing.js";
import {
  FIRST,
  FIRST_OPTIMUM,
  generated,
  lastIteration,
  startLongRun,
  verifiedResult,
} from "./support/solving.js";

test("iterations arrive during the run, with the native program's lower bound", async ({
  page,
}) => {
  const instance = generated(12, 70, 20);
  await openPage(page);
  await upload(page, "generated.dow", instance);
  await expect(page.getByTestId("reading")).toContainText("12 nodes, 70 arcs and 20 commodities");

  await startLongRun(page);
  const seen = await lastIteration(page);
  await expect.poll(() => lastIteration(page)).toBeGreaterThan(seen);
  await waitUntil(page, "running");
  await button(page, "Stop").click();
  await waitUntil(page, "done");

  const expected = JSON.parse(native(["solve", "-", "--method", "strong", "--json"], instance));
  const shown = await bounds(page);
  expect(shown.lower / expected.lower_bound).toBeCloseTo(1, 6);
  const result = await verifiedResult(page, instance);
  expect(result).toMatchObject({ upper_bound: shown.upper, interrupted: true });
  await expect(timeline(page)).toHaveValue(String(result.iterations.length));
});

test("Stop ends even branch and cut, keeps its design, and a new run works", async ({ page }) => {
  const instance = generated(14, 90, 30);
  await openPage(page);
  await upload(page, "hard.dow", instance);
  await startLongRun(page, "exact");
  const before = await bounds(page);
  await button(page, "Stop").click();
  await waitUntil(page, "done");
  const stopped = await verifiedResult(page, instance);
  expect(stopped).toMatchObject({ method: "exact", status: "feasible", interrupted: true });
  expect(stopped.upper_bound).toBeLessThanOrEqual(before.upper);
  expect(stopped.lower_bound).toBeGreaterThan(0);
  expect(await bounds(page)).toEqual({ lower: stopped.lower_bound, upper: stopped.upper_bound });

  await setSettings(page, { "Iteration limit": 5 });
  await run(page, "weak");
  await expect(timeline(page)).toHaveValue("5");
  expect(await verifiedResult(page, instance)).toMatchObject({
    method: "weak",
    interrupted: false,
  });
});

test("every method brackets the optimum and explains its lines", async ({ page }) => {
  await openPage(page);
  for (const method of ["weak", "strong", "slope", "slope-lagrangian", "exact", "auto"]) {
    await run(page, method);
    const { lower, upper } = await bounds(page);
    expect(lower, method).toBeGreaterThan(0);
    expect(lower, method).toBeLessThanOrEqual(FIRST_OPTIMUM + 1e-6);
    expect(upper, method).toBeGreaterThanOrEqual(FIRST_OPTIMUM - 1e-6);
    const result = await verifiedResult(page, FIRST);
    expect(result).toMatchObject({ method, upper_bound: upper, lower_bound: lower });
    if (["exact", "auto"].includes(method)) expect(result.status).toBe("optimal");

    await scrubTo(page, 1);
    for (let line = 0; line < 3; line++) {
      await expect(page.locator("[aria-current=step]")).toHaveCount(1);
      // Neither a blank left unfilled nor a message's key.
      await expect(page.getByTestId("narration")).not.toContainText(/[{}]|say\./);
      await page.keyboard.press("Shift+ArrowRight");
    }
    await expect(page.locator(".method-pane")).not.toContainText(/code\.|\\/);
  }
});

test("both Lagrangian bounds climb to the strong LP", async ({ page }) => {
  const strong = JSON.parse(native(["bound", "-", "--relaxation", "strong", "--json"], FIRST));
  await openPage(page);
  for (const relaxation of ["knapsack", "shortest-path"]) {
    await run(page, `bound:${relaxation}`);
    const level = await page.locator("[data-reference]").getAttribute("data-reference");
    expect(Number(level)).toBeCloseTo(strong.lower_bound, 4);
    const end = await bounds(page);
    expect(end.upper).toBeNull();
    expect(end.lower / strong.lower_bound).toBeGreaterThan(0.99);
    expect(end.lower / strong.lower_bound).toBeLessThan(1 + 1e-6);
    await scrubTo(page, 1);
    expect((await bounds(page)).lower).toBeLessThan(0.95 * end.lower);
  }
});

test("several workers report as one run", async ({ page }) => {
  const instance = generated(20, 200, 60);
  await openPage(page);
  await upload(page, "generated.dow", instance);
  await page.getByLabel("Method", { exact: true }).selectOption("auto");
  await button(page, "Settings").click();
  await page.getByLabel("Workers").selectOption("3");
  await page.getByLabel("Iteration limit").fill("1000000");
  await startRun(page);
  await expect.poll(() => page.workers().length).toBe(3);
  await expect.poll(() => lastIteration(page)).toBeGreaterThan(5);
  await button(page, "Stop").click();
  await waitUntil(page, "done");

  const { iterations, settings, upper_bound, lower_bound } = await verifiedResult(page, instance);
  expect(settings.threads).toBe(3);
  expect(iterations.map((row) => row.iteration)).toEqual(iterations.map((_, i) => i + 1));
  const uppers = iterations.map((row) => row.upper_bound).filter((cost) => cost !== null);
  expect(uppers).toEqual(uppers.toSorted((a, b) => b - a));
  expect(upper_bound).toBeLessThanOrEqual(uppers.at(-1));
  expect(await bounds(page)).toEqual({ lower: lower_bound, upper: upper_bound });
});

test("a comparison overlays its runs, and marks where two designs differ", async ({ page }) => {
  const solve = (method) => JSON.parse(native(["solve", "-", "--method", method, "--json"], FIRST));
  const [strong, slope] = [solve("strong"), solve("slope")];
  await openPage(page);
  await button(page, "Compare").click();
  await button(page, "Weak, strong and slope scaling").click();
  await expect(page.locator("[data-series=upper_bound]")).toHaveCount(3);
  await waitUntil(page, "done");

  await page.getByLabel("First design").selectOption({ label: "2 strong" });
  await page.getByLabel("Second design").selectOption({ label: "3 slope" });
  const marked = await page
    .locator("[data-side=left] .arc-flow")
    .evaluateAll((arcs) => arcs.map((arc) => Number(arc.dataset.drawnArc) + 1));
  expect(marked).toEqual(strong.open_arcs.filter((arc) => !slope.open_arcs.includes(arc)));
  expect(marked.length).toBeGreaterThan(0);

  await button(page, "A sweep over λ").click();
  await button(page, "5 strong, λ = 1").click();
  await waitUntil(page, "done");
  expect((await verifiedResult(page, FIRST)).settings.lambda).toBe(1);
});

test("Run in Compare adds to the run that came from Watch, and both stay", async ({ page }) => {
  const listed = page.getByRole("table", { name: "The runs" }).locator(".cell-link");
  await openPage(page);
  await button(page, "Compare").click();
  await run(page, "weak");
  await expect(listed).toHaveText(["1 strong", "2 weak"]);

  await button(page, "Watch").click();
  await run(page, "slope");
  await button(page, "Compare").click();
  await expect(listed).toHaveText(["1 strong", "2 weak", "3 slope"]);
});

test("an experiment leaves the user's settings alone, however it ends", async ({ page }) => {
  const method = page.getByLabel("Method", { exact: true });
  await openPage(page);
  await upload(page, "generated.dow", generated(12, 70, 20));
  await setSettings(page, { "Iteration limit": 1_000_000 });
  await method.selectOption("slope");
  await button(page, "Compare").click();
  await button(page, "A sweep over λ").click();
  await expect(button(page, "1 strong")).toBeVisible();
  expect(await method.inputValue()).toBe("slope");

  await page.reload();
  await waitUntil(page, "ready");
  expect(await method.inputValue()).toBe("slope");
  await setSettings(page, { "Iteration limit": 2 });
  await button(page, "Watch").click();
  await run(page, "strong");
  expect((await resultOf(page)).settings.lambda).toBe(0.1);
});

test("whoever went back during a run stays there when it ends", async ({ page }) => {
  await openPage(page);
  await upload(page, "generated.dow", generated(12, 70, 20));
  await startLongRun(page);
  await expect.poll(() => lastIteration(page)).toBeGreaterThan(3);
  await scrubTo(page, 2);
  const seen = await momentOf(page);
  await button(page, "Stop").click();
  await waitUntil(page, "done");
  expect(await momentOf(page)).toEqual({ ...seen, iteration: 2 });
});
