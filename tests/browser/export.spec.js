import {
  bounds,
  button,
  expect,
  native,
  openPage,
  run,
  scrubTo,
  setSettings,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import {
  AWKWARD_NAMES,
  awkwardInstance,
  downloaded,
  fixture,
  notice,
  pixelsOf,
  resultOf,
  uploadAll,
} from "./support/sharing.js";

test("every export holds what is on show, and names stay text", async ({ page }) => {
  const instance = JSON.stringify(awkwardInstance());
  await openPage(page);
  await upload(page, "awkward.json", instance);
  await setSettings(page, { "Iteration limit": 12 });
  await run(page);
  const { upper_bound: cost } = await resultOf(page);
  await button(page, "Export…").click();
  const text = async (name) => String(await downloaded(page, name));
  const rows = async (name) => (await text(name)).trimEnd().split(/\r?\n/).slice(1);

  expect(await rows("Iterations as CSV")).toHaveLength(12);
  const design = await rows("Best design as CSV");
  const paid = design.flatMap((row) => row.split(",").slice(-2).map(Number));
  expect(paid.reduce((sum, part) => sum + part)).toBeCloseTo(cost, 6);
  expect(await text("Its flows as CSV")).toMatch(/,"?'=1\+1"?,/);

  for (const format of ["lp", "mps"]) {
    const convert = (...flags) => native(["convert", "-", "--to", format, ...flags], instance);
    expect(await text(`Strong model as ${format.toUpperCase()}`)).toBe(convert());
    expect(await text(`Weak model as ${format.toUpperCase()}`)).toBe(convert("--weak"));
  }

  for (const [figure, words] of [
    ["Network", AWKWARD_NAMES[1]],
    ["Chart", "lower bound"],
  ]) {
    const svg = await page.evaluate(
      (source) => {
        const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
        const foreign = root.querySelectorAll("parsererror, script, img").length;
        return { foreign, text: root.textContent, width: Number(root.getAttribute("width")) };
      },
      await text(`${figure} as SVG`),
    );
    expect(svg).toMatchObject({ foreign: 0, text: expect.stringContaining(words) });

    const { data, width } = await pixelsOf(page, await downloaded(page, `${figure} as PNG`));
    expect(width).toBe(3 * svg.width);
    expect([...data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
    expect(data.filter((channel) => channel < 128).length).toBeGreaterThan(10_000);
  }
});

test("a downloaded result opens again, and is never taken for a proof", async ({ page }) => {
  await openPage(page);
  await run(page, "exact");
  const result = await resultOf(page);
  expect(result.status).toBe("optimal");

  await upload(page, "other.dow", "2 1 1\n1 2 1 10 5\n1 2 3\n");
  await uploadAll(page, { "result.json": JSON.stringify(result) });
  await expect(notice(page)).toContainText(/verified.*as reported/);
  await waitUntil(page, "done");
  expect(await bounds(page)).toEqual({ lower: result.lower_bound, upper: result.upper_bound });
  await expect(page.getByText("Lower bound, as reported")).toHaveCount(3);
  expect(await resultOf(page)).toMatchObject({ status: "feasible", instance: result.instance });
});

test("a result from the command line opens with its instance, and with no other", async ({
  page,
}) => {
  const instance = "2 2 1\n1 2 1 5 3\n1 2 4 9 9\n1 2 2\n";
  const result = native(
    ["solve", "-", "--method", "weak", "--iterations", "9", "--json"],
    instance,
  );
  await openPage(page);
  await uploadAll(page, { "result.json": result });
  await expect(page.getByRole("alert")).toContainText("another instance");

  await uploadAll(page, { "result.json": result, "pair.dow": instance });
  await expect(notice(page)).toContainText("saved result");
  await scrubTo(page, 3);
  expect((await bounds(page)).upper).toBe(3 + 2 * 1);
});

test("a result that claims too much is refused, and changes nothing", async ({ page }) => {
  const result = JSON.parse(fixture("result.json"));
  const [first, ...rest] = result.iterations;
  const noDesign = { upper_bound: null, open_arcs: [], flows: [], iterations: [] };
  await openPage(page);
  const before = await bounds(page);
  for (const [change, words] of [
    [{ upper_bound: result.upper_bound - 1 }, /not pass verification.*cost/],
    [{ version: 4 }, "newer version"],
    [{ flows: result.flows.slice(1) }, "not pass verification"],
    [{ iterations: [{ ...first, seconds: "soon" }] }, /damaged.*iterations\.0\.seconds/],
    [{ lower_bound: result.upper_bound + 1 }, /not pass verification.*lower_bound/],
    [{ iterations: [{ ...first, upper_bound: 1 }, ...rest] }, /not pass verification.*upper_bound/],
    [{ ...noDesign, status: "infeasible" }, /not pass verification.*infeasible/],
  ]) {
    await uploadAll(page, { "result.json": JSON.stringify({ ...result, ...change }) });
    await expect(page.getByRole("alert")).toContainText(words);
    expect(await bounds(page)).toEqual(before);
  }
});
