// The files that people really save, and the public networks, each through the page.
import { readdirSync, readFileSync } from "node:fs";
import { inputPath, instancePath, needsSharedData } from "../node/support/checkout.js";
import {
  bounds,
  button,
  expect,
  openPage,
  openView,
  run,
  setSettings,
  test,
} from "./support/page.js";

test.skip(Boolean(needsSharedData.skip), String(needsSharedData.skip));
test.slow();

function rowsOf(path) {
  const cellsOf = (line) =>
    [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(
      ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
    );
  const [head, ...rows] = readFileSync(path, "utf8").trim().split(/\r?\n/).map(cellsOf);
  return rows.map((cells) => Object.fromEntries(head.map((name, i) => [name, cells[i]])));
}

/** Confirms the preview, if there is one and it can be. Returns what the page objects to, if anything. */
async function open(page, paths) {
  const status = page.getByTestId("status");
  await page.locator("input[type=file]").first().setInputFiles(paths);
  await expect(status).toHaveAttribute("data-state", /ready|error/);
  const isReviewed = (await status.textContent()) === "Reading…";
  if (isReviewed) await expect(page.getByTestId("preview")).toBeVisible();
  if ((await status.getAttribute("data-state")) === "error") {
    const objection = (await page.getByRole("alert").allTextContents()).join("\n");
    if (isReviewed) await button(page, "Cancel").click();
    return objection;
  }
  if (isReviewed) await button(page, "Use this network").click();
  await expect(page.getByTestId("reading")).toContainText(paths[0].split("/").at(-1));
  return null;
}

async function expectOutcome(page, folder, files, { optimum, message, infeasible }) {
  const names = files.split(" ");
  let words = await open(
    page,
    names.map((name) => inputPath(`../${folder}/${name}`)),
  );
  if (words === null) {
    await run(page, "exact");
    const status = await page.getByTestId("status").textContent();
    if (infeasible) return expect.soft(status, files).toContain("Infeasible");
    if (optimum) {
      expect.soft(status, files).toContain("Proven optimal");
      return expect.soft((await bounds(page)).upper / optimum, files).toBeCloseTo(1, 6);
    }
    const told = page.getByTestId("narration").or(page.locator(".introduction .notices"));
    words = (await told.allTextContents()).join("\n");
  }
  expect.soft(message, `${files}: ${words}`).toBeTruthy();
  const apart = names.reduce((text, name) => text.replaceAll(name, ""), words);
  expect.soft(apart, files).toMatch(new RegExp(message?.replace("(?s)", ""), "is"));
}

test("people's own data has its outcome", async ({ page }) => {
  await openPage(page);
  for (const row of rowsOf(inputPath("../own_data/expected.csv"))) {
    await expectOutcome(page, "own_data", row.files, row);
  }
});

test("files of the kinds that strangers bring have their outcome", async ({ page }) => {
  const sample =
    /^(samename|tiers|rolelanes|customerrows|twomatrices|sitesizes|sinkpenalty|inoutbound|productcolumns|depotcount|formatunits|errorname)\./;
  const rows = rowsOf(inputPath("../field_files/expected.csv")).filter(({ files }) =>
    sample.test(files),
  );
  expect(rows).toHaveLength(12);
  await openPage(page);
  // On the page, buttons take the place of the flags that follow "Answer with".
  for (const { message, ...row } of rows) {
    await expectOutcome(page, "field_files", row.files, {
      ...row,
      message: message.replace("Answer with", ""),
    });
  }
});

test("files as people save them have their outcome", async ({ page }) => {
  await openPage(page);
  for (const { files, outcome, expected } of rowsOf(inputPath("expected.csv"))) {
    const key = outcome === "refused" ? "message" : outcome;
    await expectOutcome(page, "inputs", files, { [key]: expected || true });
  }
});

test("every network of TNTP and SNDlib opens, and is drawn", async ({ page }) => {
  const filesIn = (folder) =>
    readdirSync(instancePath(folder)).map((name) => instancePath(`${folder}/${name}`));
  const tntp = filesIn("tntp");
  const sets = [
    ...tntp
      .filter((path) => path.endsWith("_net.tntp"))
      .map((net) => tntp.filter((path) => path.startsWith(net.replace("net.tntp", "")))),
    ...filesIn("sndlib")
      .filter((path) => path.endsWith(".txt"))
      .map((path) => [path]),
    [instancePath("sndlib/polska.txt"), filesIn("sndlib/models")[0]],
  ];
  await openPage(page);
  for (const paths of sets) {
    expect(await open(page, paths), paths[0]).toBeNull();
    await expect(page.locator(".node").first()).toBeVisible();
  }
});

test("every instance of the wider problem runs, and opens in every view", async ({ page }) => {
  await openPage(page);
  for (const row of rowsOf(inputPath("../wide/expected.csv"))) {
    await expectOutcome(page, "wide", row.file, row);
    for (const view of ["Compare", "Try it", "Edit", "Watch"]) await openView(page, view);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});

test("100 warehouses and 1,000 customers open, and are solved", async ({ page }) => {
  const published = 19240822.449;
  await openPage(page);
  expect(await open(page, [instancePath("classics/capa_8000.txt")])).toBeNull();
  await setSettings(page, { "Time limit (s)": 60 });
  await run(page, "auto");
  const { lower, upper } = await bounds(page);
  expect(upper / published).toBeCloseTo(1, 2);
  expect(lower).toBeLessThanOrEqual(published * (1 + 1e-6));
});
