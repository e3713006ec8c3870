// What users stored with version 1. If a change breaks a test here, mend the change: the fixtures
// stand for links and files that are out in the world. A solver that finds other bounds still
// passes, because the page then shows the sender's.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, openPage, test, waitUntil } from "./support/page.js";
import { fixture, momentOf, resultOf, uploadAll } from "./support/sharing.js";
import { siteFolder } from "./support/site.js";

async function expectMoment(page, { iteration, lower, upper }) {
  const close = (value) => (value === null ? null : expect.closeTo(value, 4));
  expect(await momentOf(page)).toEqual({ iteration, lower: close(lower), upper: close(upper) });
}

for (const { name, fragment, moment, instance, language, step } of JSON.parse(
  fixture("links.json"),
)) {
  test(`a version 1 link opens: ${name}`, async ({ page }) => {
    await openPage(page, `./#${fragment}`);
    await expect(page.locator("html")).toHaveAttribute("lang", language);
    if (step)
      return expect(page.locator(".lesson-turn")).toContainText(new RegExp(`^\\D*${step}\\D`));
    await expectMoment(page, moment);
    expect((await resultOf(page)).instance).toEqual(instance);
  });
}

test("a version 1 result opens", async ({ page }) => {
  const saved = JSON.parse(fixture("result.json"));
  await openPage(page);
  await uploadAll(page, { "result.json": fixture("result.json") });
  await expect(page.getByText("Lower bound, as reported")).toHaveCount(3);
  const { instance, iterations, open_arcs, upper_bound, lower_bound } = saved;
  expect(await resultOf(page)).toMatchObject({
    instance,
    iterations,
    open_arcs,
    upper_bound,
    lower_bound,
  });
});

test("a version 1 saved page's data opens, in today's file and as an upload", async ({
  page,
}, info) => {
  const { title, note, shown, results, instance } = JSON.parse(fixture("saved-page.json"));
  const { lower_bound: lower, upper_bound: upper } =
    results[shown.result].iterations[shown.iteration - 1];
  const block = `<script type="application/json" id="capscale-saved">${fixture("saved-page.json")}</script>`;
  async function expectTheDemo() {
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
    await waitUntil(page, "done");
    await expect(page.getByText(note)).toBeVisible();
    await expectMoment(page, { iteration: shown.iteration, lower, upper });
    expect((await resultOf(page)).instance).toEqual(instance);
  }

  const today = readFileSync(join(siteFolder, "capscale.html"), "utf8");
  const path = info.outputPath("saved.html");
  writeFileSync(
    path,
    today.replace(/<script[^>]*"capscale-saved">null<\/script>/, () => block),
  );
  await page.goto(pathToFileURL(path).href);
  await expectTheDemo();

  await openPage(page);
  await uploadAll(page, { "old.html": `<!doctype html><body>${block}</body>` });
  await expectTheDemo();
});
