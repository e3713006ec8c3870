// A run belongs to its network: it leaves the screen with it, and comes back with it.
import { picker, typeCapacity } from "./support/editing.js";
import {
  bounds,
  button,
  expect,
  openPage,
  openView,
  run,
  test,
  waitUntil,
} from "./support/page.js";

const resultPanel = (page) => page.locator("[aria-labelledby=result-title]");

test("an edit hides the runs, and undo brings them back", async ({ page }) => {
  await openPage(page);
  await run(page, "weak");
  const before = await bounds(page);
  await openView(page, "Edit");
  await typeCapacity(page, 99);
  await waitUntil(page, "ready");
  await button(page, "Undo").click();
  await waitUntil(page, "done");
  await openView(page, "Watch");
  expect(await bounds(page)).toEqual(before);
});

test("each example comes back with its own runs and costs", async ({ page }) => {
  await openPage(page);
  const first = await picker(page).inputValue();
  await run(page, "weak");
  await button(page, "Keep for comparison").click();
  const before = await bounds(page);
  await expect(resultPanel(page).locator(".costs")).not.toContainText(/[–—]/);
  const costs = await resultPanel(page).locator(".costs").textContent();

  await page.getByLabel("Method", { exact: true }).selectOption("strong");
  await picker(page).selectOption({ index: 1 });
  await waitUntil(page, "done");
  expect(await bounds(page)).not.toEqual(before);

  await picker(page).selectOption(first);
  await waitUntil(page, "done");
  expect(await bounds(page)).toEqual(before);
  await expect(resultPanel(page).locator(".costs")).toHaveText(costs);
});
