import { readFileSync, writeFileSync } from "node:fs";
import { button, expect, native, openPage, openView, test, upload } from "./support/page.js";
import { shareLink } from "./support/sharing.js";
import { arc, clickArc, expectAccessible, PHONE } from "./support/teaching.js";

const cost = (page) => page.getByTestId("design-cost");

test("a design made by hand costs what capscale verify gives it", async ({ page }, testInfo) => {
  const file = "examples/hazardous-goods.json";
  await openPage(page);
  await upload(page, "goods.json", readFileSync(file, "utf8"));
  await openView(page, "Try it");
  await clickArc(page, 2);
  await arc(page, 3).press("Enter");
  await clickArc(page, 4);
  await expect(page.getByTestId("verdict")).toContainText("Dairy → City");
  await clickArc(page, 2);

  // The banned 6 take the pass and the other 15 the tunnel: 48 + 30. Ferry → City is paid for idle.
  const open_arcs = [1, 2, 3, 6, 7, 8];
  await expect(cost(page)).toHaveText(String(50 + 30 + 30 + 50 + 60 + 35 + 78));
  await expect(page.getByTestId("verdict")).toContainText("empty: Ferry → City");

  const paths = [
    [2, 7],
    [1, 6],
    [3, 7],
  ];
  const flows = paths.flatMap((arcs, k) =>
    arcs.map((arc) => ({ commodity: k + 1, arc, amount: [8, 6, 7][k] })),
  );
  const verify = (upper_bound) => {
    const claim = testInfo.outputPath("design.json");
    writeFileSync(
      claim,
      JSON.stringify({ format: "capscale-result", version: 1, upper_bound, open_arcs, flows }),
    );
    return native(["verify", file, "--result", claim]);
  };
  const shown = Number(await cost(page).getAttribute("data-value"));
  expect(() => verify(shown)).not.toThrow();
  expect(() => verify(shown - 1)).toThrow();

  await page.reload();
  await openView(page, "Try it");
  await expect(cost(page)).toHaveText(String(shown));
  await button(page, "Close unused arcs").click();
  await expect(cost(page)).toHaveText(String(shown - 35));
});

test("a design is compared with the heuristic and the optimum", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await openPage(page);
  await openView(page, "Try it");
  await expect(cost(page)).toHaveText("1,346");
  await button(page, "Compare with the solver").click();
  const standings = page.getByTestId("standings");
  await expect(standings).toContainText(/Yours1,346Capacity scaling746Optimum746/);
  await button(page, "Show: Optimum").click();
  await expect(standings).toContainText("This design is optimal");

  // Farm's 16 units are left with one way out, of capacity 11.
  await button(page, "Open all").click();
  await clickArc(page, 3);
  await clickArc(page, 4);
  await expect(page.getByTestId("verdict")).toContainText(/demand of 16.*Farm → South.*11/);
  await page.getByText("The arcs as a table").click();
  await expectAccessible(page);
  await page.getByRole("checkbox", { name: "Farm → Mill" }).check();
  await expect(cost(page)).toBeVisible();
  for (let i = 0; i < 4; i++) await button(page, "Undo").click();
  await expect(cost(page)).toHaveText("746");
});

async function designByHand(page, shut) {
  await openView(page, "Try it");
  await clickArc(page, shut);
  await expect(arc(page, shut)).toHaveAttribute("aria-pressed", "false");
}

const expectShut = (page, arcs) =>
  expect
    .poll(() =>
      page
        .locator("[data-arc][aria-pressed=false]")
        .evaluateAll((all) => all.map((each) => Number(each.dataset.arc))),
    )
    .toEqual(arcs);

test("a design outlives one made on another network", async ({ page }) => {
  const first = readFileSync("examples/first.json", "utf8");
  await openPage(page);
  await designByHand(page, 3);
  await upload(page, "goods.json", readFileSync("examples/hazardous-goods.json", "utf8"));
  await designByHand(page, 2);
  await upload(page, "first.json", first);
  await openView(page, "Try it");
  await expectShut(page, [3]);
});

test("a design outlives a look at the optimum, and Undo outlives a visit to Watch", async ({
  page,
}) => {
  await openPage(page);
  await designByHand(page, 3);
  await button(page, "Compare with the solver").click();
  await button(page, "Show: Optimum").click();
  await expect(cost(page)).toHaveText("746");
  await openView(page, "Watch");
  await openView(page, "Try it");
  await expectShut(page, [3]);
  await button(page, "Undo").click();
  await expectShut(page, []);
});

test("a link holds the design, and a visit leaves the visitor's own as it was", async ({
  page,
}) => {
  await openPage(page);
  await designByHand(page, 3);
  const link = await shareLink(page);
  await button(page, "Open all").click();
  await designByHand(page, 5);

  await page.goto(link);
  await expectShut(page, [3]);
  await designByHand(page, 1);
  await button(page, "Back to my work").click();
  await openView(page, "Try it");
  await expectShut(page, [5]);
});

test("a design made on a visit becomes the visitor's own only by Keep as my work", async ({
  page,
}) => {
  await openPage(page);
  const link = await shareLink(page);
  await page.goto(link);
  await expect(button(page, "Back to my work")).toBeVisible();
  await designByHand(page, 1);
  await button(page, "Back to my work").click();
  await openView(page, "Try it");
  await expectShut(page, []);

  await page.goto(link);
  await expect(button(page, "Keep as my work")).toBeVisible();
  await designByHand(page, 3);
  await button(page, "Keep as my work").click();
  await page.reload();
  await openView(page, "Try it");
  await expectShut(page, [3]);
});

test("the one design that earlier releases stored still opens", async ({ page }) => {
  const stored = readFileSync("tests/fixtures/version-2/design.json", "utf8");
  await page.addInitScript((text) => localStorage.setItem("capscale.v1.design", text), stored);
  await openPage(page);
  await openView(page, "Try it");
  await expectShut(page, [3]);
});
