import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  bounds,
  button,
  expect,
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
  momentOf,
  resultOf,
} from "./support/sharing.js";
import { siteFolder } from "./support/site.js";

const ONE_FILE = join(siteFolder, "../capscale.html");
const TITLE = "</script><script>alert(1)</script> $' <!--";
const NOTE = "Line one & <b>two</b>\n</SCRIPT> 三";

/** Opens a file with no network, and fails the test on any request but for the file itself. */
async function openOffline(page, path) {
  const requests = [];
  const address = pathToFileURL(path).href;
  await page.context().setOffline(true);
  await page.route(/.*/, (route) => {
    if (route.request().url().startsWith("file:") && route.request().isNavigationRequest())
      return route.continue();
    requests.push(route.request().url());
    return route.abort();
  });
  await openPage(page, address);
  return requests;
}

/** Comes last in a test, since the browser's complaint is expected from here on. */
async function expectStrictPolicy(page) {
  expect(await policyOf(page)).toMatch(/^default-src 'none'/);
  expect(await policyOf(page)).not.toMatch(/'unsafe-|\*|https?:/);
  page.removeAllListeners("console");
  const ran = await page.evaluate(() => {
    const script = Object.assign(document.createElement("script"), { text: "self.ran = true" });
    document.body.append(script);
    return "ran" in self;
  });
  expect(ran).toBe(false);
}

async function save(page, path) {
  await button(page, "Share").click();
  writeFileSync(path, await downloaded(page, "Save as page"));
  await page.keyboard.press("Escape");
  return path;
}

const policyOf = (page) =>
  page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");

test("a saved page opens from a file with no network, runs, and saves itself again", async ({
  page,
}, info) => {
  page.on("dialog", () => expect("an alert").toBe("text"));
  const instance = awkwardInstance();
  await openPage(page);
  await upload(page, "awkward.json", JSON.stringify(instance));
  await setSettings(page, { "Iteration limit": 20 });
  await run(page, "weak");
  await button(page, "Keep for comparison").click();
  await run(page, "strong");
  await scrubTo(page, 7);
  const moment = await momentOf(page);
  await button(page, "Share").click();
  await page.getByLabel("Title").fill(TITLE);
  await page.getByLabel("Note for the reader").fill(NOTE);
  await page.keyboard.press("Escape");
  const first = await save(page, info.outputPath("first.html"));

  async function expectTheSame() {
    await expect(page.getByRole("heading", { name: TITLE })).toBeVisible();
    expect(await page.locator(".note").textContent()).toBe(NOTE);
    await expect(page.locator("[data-node='0']")).toContainText(AWKWARD_NAMES[0].slice(0, 9));
    expect((await resultOf(page)).instance).toEqual(instance);
  }
  const requests = await openOffline(page, first);
  expect(await momentOf(page)).toEqual(moment);
  await expectTheSame();

  await run(page, "slope");
  const later = await momentOf(page);
  const second = await save(page, info.outputPath("second.html"));
  await openPage(page, pathToFileURL(second).href);
  expect(await momentOf(page)).toEqual(later);
  await expectTheSame();
  expect(requests).toEqual([]);

  const third = await save(page, info.outputPath("third.html"));
  const [program, data] = [/<script type="module">.*/s, /id="capscale-saved">([^<]*)/];
  const [a, c] = [first, third].map((path) => readFileSync(path, "utf8"));
  expect(
    program.exec(c)[0].split("</script>")[0] === program.exec(a)[0].split("</script>")[0],
  ).toBe(true);
  expect(JSON.parse(data.exec(c)[1]).results.map(({ method }) => method)).toEqual([
    "weak",
    "strong",
    "slope",
  ]);
});

test("dist/capscale.html is the whole product in 2 MB, with its licences and policy", async ({
  page,
}) => {
  expect(statSync(ONE_FILE).size).toBeLessThanOrEqual(2e6);
  const requests = await openOffline(page, ONE_FILE);
  await upload(page, "tiny.dow", "2 1 1\n1 2 1 10 5\n1 2 3\n");
  await run(page, "exact");
  expect(await bounds(page)).toEqual({ lower: expect.closeTo(8), upper: 8 });

  await button(page, "Licence and source").click();
  for (const words of [
    "GNU GENERAL PUBLIC LICENSE",
    "Andrew Makhorin",
    "preact",
    "Open Font License",
    /source code/i,
  ]) {
    await expect(page.getByRole("dialog")).toContainText(words);
  }
  expect(requests).toEqual([]);
  await expectStrictPolicy(page);
});

test("the site has a strict policy, and its licences and source beside it", async ({ page }) => {
  await openPage(page);
  await button(page, "Licence and source").click();
  const [source, licences] = await page
    .getByRole("dialog")
    .getByRole("link")
    .evaluateAll((links) => links.map((link) => link.href));
  expect(await (await page.request.get(licences)).text()).toMatch(
    /GENERAL PUBLIC.*Makhorin.*preact/s,
  );
  await expectStrictPolicy(page);
  if (process.env.CAPSCALE_SOURCE_URL) return expect(source).toBe(process.env.CAPSCALE_SOURCE_URL);
  expect(source).toBe(new URL("source.tar.gz", page.url()).href);
  const listing = execFileSync("tar", ["-tzf", join(siteFolder, "source.tar.gz")], {
    encoding: "utf8",
  });
  expect(listing).toContain("core/methods/capacity_scaling.cpp");
});

test("Save as page says so if the host has lost the one file", async ({ page }) => {
  await page.route("**/capscale.html", (route) => route.fulfill({ body: "<p>Not here</p>" }));
  await openPage(page);
  await button(page, "Share").click();
  await button(page, "Save as page").click();
  await expect(page.getByRole("alert")).toContainText("capscale.html");
  await waitUntil(page, "done");
});
