import AxeBuilder from "@axe-core/playwright";
import jsQR from "jsqr";
import { button, expect, openPage, run, scrubTo, test, waitUntil } from "./support/page.js";
import { momentOf, pixelsOf } from "./support/sharing.js";

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
}

test("the snippet shows the same moment in a frame, even a sandboxed one", async ({
  page,
  baseURL,
}) => {
  await openPage(page);
  await scrubTo(page, 7);
  const moment = await momentOf(page);
  await button(page, "Share").click();
  const snippet = await page.getByTestId("embed-snippet").inputValue();

  for (const sandbox of ["", 'sandbox="allow-scripts"']) {
    const body = snippet.replace("<iframe", `<iframe ${sandbox}`);
    await page.route("**/slides.html", (route) =>
      route.fulfill({ contentType: "text/html", body }),
    );
    await page.goto(`${baseURL}slides.html`);
    const frame = page.frameLocator("iframe");
    await waitUntil(frame, "done");
    expect(await momentOf(frame)).toEqual(moment);
    await expect(frame.getByRole("navigation")).toHaveCount(0);
    await expect(frame.getByRole("link", { name: "Open in full" })).toHaveAttribute(
      "href",
      /\/#demo=1\./,
    );
    await run(frame, "weak");
    expect((await momentOf(frame)).lower).toBeLessThan(moment.lower);
  }
});

test("the link can be copied, or read from its QR code in the dark theme", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.emulateMedia({ colorScheme: "dark" });
  await openPage(page);
  await button(page, "Share").click();
  const link = await page.getByTestId("share-link").inputValue();
  await button(page, "Large QR code").click();
  const code = page.getByRole("img", { name: "QR code of the link" }).last();
  const { data, width, height } = await pixelsOf(page, await code.screenshot());
  expect(jsQR(data, width, height, { inversionAttempts: "dontInvert" }).data).toBe(link);

  await page.keyboard.press("Escape");
  await button(page, "Copy: Link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
});

test("axe finds nothing in the dialogs or the compact view, on a phone", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 812 });
  await openPage(page);
  for (const [name, colorScheme] of [
    ["Export…", "light"],
    ["Licence and source", "dark"],
  ]) {
    await page.emulateMedia({ colorScheme });
    await button(page, name).click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
  }
  await openPage(page, "./?embed");
  await expectAccessible(page);
});
