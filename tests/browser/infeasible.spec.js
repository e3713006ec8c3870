import { supplyChain } from "../node/support/instances.js";
import { button, expect, openPage, openView, run, test, upload } from "./support/page.js";

/** What the words and the drawing say, in Watch and then in Edit. */
async function inBothViews(page, instance, check) {
  await openPage(page);
  await upload(page, "network.json", JSON.stringify(instance));
  await run(page);
  await check(page.getByTestId("narration"));
  await openView(page, "Edit");
  await check(page.getByTestId("feasibility"));
}

test("the sink that is short is named and marked, and no other", async ({ page }) => {
  await inBothViews(page, supplyChain(), async (words) => {
    await expect(words).toContainText("No arc leads into South. That leaves Cape short by 20.");
    await expect(words).not.toContainText(/Town|one-way/);
    const marked = (mark) => page.locator(`.node:has(${mark}) > title`);
    await expect(marked('[data-unserved="20"]')).toHaveText(["Cape"]);
    await expect(marked("path.end")).toHaveText(["Cape"]);
    await expect(marked(".choked")).toHaveText(["South"]);
  });
});

// Okamura and Seymour's example: four demands of 1, each two links apart, on six links of 1.
test("a bottleneck is marked, with what it lacks, and its list opens", async ({ page }) => {
  const link = { unit_cost: 1, capacity: 1, fixed_cost: 1, direction: "shared" };
  const instance = {
    format: "capscale-instance",
    version: 2,
    nodes: [..."ABXYZ"].map((name) => ({ name })),
    arcs: [..."AB"].flatMap((from) => [..."XYZ"].map((to) => ({ from, to, ...link }))),
    commodities: ["AB", "XY", "YZ", "ZX"].map(([origin, destination]) => ({
      origin,
      destination,
      demand: 1,
    })),
  };
  await inBothViews(page, instance, async (words) => {
    await expect(words).toContainText(/and 3 more. It needs at least 2 more in all. No single cut/);
    await expect(page.locator("[data-bottleneck]")).toHaveCount(6);
    await button(words, "Show all").click();
    await expect(words).toContainText("A ↔ X, A ↔ Y, A ↔ Z, B ↔ X, B ↔ Y, B ↔ Z.");
  });
});

test("a shortfall at the edge of the drawing keeps all its digits", async ({ page }) => {
  const instance = {
    format: "capscale-instance",
    version: 1,
    nodes: [..."AB"].map((name, x) => ({ name, x, y: 0 })),
    arcs: [{ from: "A", to: "B", unit_cost: 1, capacity: 1, fixed_cost: 1 }],
    commodities: [{ origin: "A", destination: "B", demand: 98_766 }],
  };
  await inBothViews(page, instance, async () => {
    const right = ({ x, width }) => x + width;
    const badge = await page.locator('[data-unserved="98765"]').boundingBox();
    expect(right(badge)).toBeLessThanOrEqual(right(await page.locator(".drawing").boundingBox()));
  });
});
