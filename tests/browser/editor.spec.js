import { readFileSync } from "node:fs";
import {
  bounds,
  button,
  expect,
  native,
  openPage,
  openView,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { arc, clickArc, expectAccessible, node, PHONE } from "./support/teaching.js";

const card = (page) => page.locator(".editor-card");
const table = (page) => page.locator(".editor-tables");

async function type(within, label, text) {
  const field = within.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press("Enter");
}

async function downloaded(page) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download").click(),
  ]);
  return JSON.parse(readFileSync(await file.path(), "utf8"));
}

test("a network drawn by hand is solved, and survives a reload", async ({ page }) => {
  await openPage(page);
  await openView(page, "Edit");
  await button(page, "New").click();
  await button(page, "+ Node").click();
  await page.locator(".editor-network").click({ position: { x: 120, y: 80 } });
  await button(page, "+ Demand").click();
  await node(page, 0).click();
  await node(page, 2).click();
  await type(card(page), "Amount of demand 2", "3");
  await expect(page.getByTestId("feasibility")).toContainText(/No design can work yet.*A → C/);

  await button(page, "+ Arc").click();
  await node(page, 1).dragTo(node(page, 2));
  await type(card(page), "Fixed cost of arc 2", "7");
  await type(table(page), "Capacity of arc 1", "inf");
  await expect(page.getByTestId("feasibility")).toContainText("all demands can be routed");
  const drawn = await downloaded(page);

  await button(page, "Solve it").click();
  await waitUntil(page, "done");
  // Both arcs are built, 8 units cross the first and 3 the second.
  expect((await bounds(page)).upper).toBeCloseTo(20 + 7 + 8 + 3);

  await page.reload();
  await openView(page, "Edit");
  expect(await downloaded(page)).toEqual(drawn);
});

test("edits keep the data by commodity, work by keyboard, and can be undone", async ({ page }) => {
  await openPage(page);
  await upload(page, "goods.json", readFileSync("examples/hazardous-goods.json", "utf8"));
  await openView(page, "Edit");
  const original = await downloaded(page);

  await node(page, 4).press("ArrowUp");
  await node(page, 4).press("Enter");
  await type(card(page), "Name of node 5", "City");
  await expect(page.getByRole("alert")).toHaveText("Another node has this name.");
  await type(card(page), "Name of node 5", "Boat");
  await page.keyboard.press("Escape");
  await expect(node(page, 4)).toBeFocused();
  await arc(page, 0).press("Enter");
  await page.keyboard.press("Delete");
  await button(page, "Demands").click();
  await button(page, "Delete demand 1").click();

  const edited = await downloaded(page);
  expect(edited.nodes[4].y).toBeGreaterThan(original.nodes[4].y);
  expect(edited.arcs).toHaveLength(7);
  expect(edited.arcs[6]).toMatchObject({
    from: "Boat",
    by_commodity: [
      { commodity: 1, unit_cost: 5 },
      { commodity: 2, limit: 4 },
    ],
  });

  for (let i = 0; i < 4; i++) await page.keyboard.press("Control+z");
  await expect(button(page, "Undo")).toBeDisabled();
  expect(await downloaded(page)).toEqual(original);
  for (let i = 0; i < 4; i++) await button(page, "Redo").click();
  expect(await downloaded(page)).toEqual(edited);
});

test("on a phone, bad input is explained and the generator matches the command line", async ({
  page,
}) => {
  await page.setViewportSize(PHONE);
  await page.emulateMedia({ colorScheme: "dark" });
  await openPage(page);
  await openView(page, "Edit");
  await clickArc(page, 0);
  await type(card(page), "Unit cost of arc 1", "-2");
  await expect(page.getByRole("alert")).toHaveText("It cannot be negative.");
  await expectAccessible(page);
  await type(card(page), "Unit cost of arc 1", "2");
  await button(page, "By commodity…").click();
  await type(page.getByRole("dialog"), "Limit of demand 3", "0");
  await page.keyboard.press("Escape");
  const own = await downloaded(page);
  expect(own.arcs[0]).toMatchObject({ unit_cost: 2, by_commodity: [{ commodity: 3, limit: 0 }] });

  await button(page, "Random…").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Arcs", { exact: true }).fill("2");
  await button(page, "Generate").click();
  await expect(dialog.getByRole("alert")).toContainText("arcs");
  await expectAccessible(page);
  await dialog.getByLabel("Arcs", { exact: true }).fill("24");
  await dialog.getByLabel("Capacities").selectOption("tight");
  await button(page, "Generate").click();
  await expect(dialog).toBeHidden();
  const recipe =
    "generate --nodes 10 --arcs 24 --commodities 6 --costs fixed --capacity tight --to json";
  expect(await downloaded(page)).toEqual(JSON.parse(native(recipe.split(" "))));
  await button(page, "Undo").click();
  expect(await downloaded(page)).toEqual(own);
});
