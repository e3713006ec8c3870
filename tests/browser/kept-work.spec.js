import { readFileSync } from "node:fs";
import { dataBlock, SAVED_BLOCK } from "../../web/src/storage/data-block.js";
import {
  anotherTab,
  capacity,
  keptCapacities,
  openNetwork,
  picker,
  typeCapacity,
} from "./support/editing.js";
import {
  bounds,
  button,
  expect,
  openPage,
  openView,
  run,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { fixture } from "./support/sharing.js";
import { expectAccessible, node, openDesk } from "./support/teaching.js";

const currentTab = (page) => page.getByRole("navigation").first().locator("[aria-current=page]");

test("a nudged example displaces no network, which goes only when it is deleted", async ({
  page,
}) => {
  await openPage(page);
  await openNetwork(page, "mine.dow", 71);
  await picker(page).selectOption("triangle");
  const { x, y, width, height } = await node(page, 0).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 30, y + height / 2 + 30, { steps: 3 });
  await page.mouse.up();
  await button(page, "Undo").click();
  await page.reload();
  expect(await keptCapacities(page)).toContain(71);

  await picker(page).selectOption({ label: "Delete some of my networks…" });
  await page.getByRole("checkbox", { name: "mine.dow" }).check();
  await expectAccessible(page, "dialog");
  await button(page, "Delete the ticked networks").click();
  await expect(picker(page)).not.toHaveValue("/delete");
  expect(await keptCapacities(page)).not.toContain(71);
});

test("two tabs that edit one network keep both versions, and each reloads its own", async ({
  page,
}) => {
  await openPage(page);
  await openNetwork(page, "mine.dow", 71);
  const newer = await anotherTab(page);
  await typeCapacity(newer, 72);
  await typeCapacity(page, 73);
  expect(await keptCapacities(page)).toEqual([72, 73]);
  await expect(page.getByText("Both versions are kept")).toBeVisible();
  await Promise.all([page.reload(), newer.reload()]);
  await expect(capacity(newer)).toHaveValue("72");
  await expect(capacity(page)).toHaveValue("73");
});

test("a title and a note stay with their network", async ({ page }) => {
  await openPage(page);
  const saved = `<!doctype html>${dataBlock(SAVED_BLOCK, JSON.parse(fixture("saved-page.json")))}`;
  const file = { name: "page.html", mimeType: "", buffer: Buffer.from(saved) };
  await page.locator("input[type=file]").first().setInputFiles(file);
  await button(page, "Keep as my work").click();
  await waitUntil(page, "done");
  const [titled, kept] = [await page.title(), await picker(page).inputValue()];
  expect(titled).toMatch(/. · capscale$/);
  await picker(page).selectOption("triangle");
  await expect(page).toHaveTitle("capscale");
  await waitUntil(page, "done");
  await page.reload();
  await picker(page).selectOption(kept);
  await expect(page).toHaveTitle(titled);
});

test("undo brings a file back with its own notices", async ({ page }) => {
  const withColumn = (name) =>
    `from,to,fixed_cost,unit_cost,capacity,${name}\nA,B,5,1,10,x\n\norigin,destination,demand\nA,B,3\n`;
  await openPage(page);
  await openView(page, "Edit");
  await upload(page, "first.csv", withColumn("surveyor"));
  await expect(capacity(page)).toHaveValue("10");
  await typeCapacity(page, 11);
  await upload(page, "second.csv", withColumn("painter"));
  await expect(capacity(page)).toHaveValue("10");
  await button(page, "Undo").click();
  await run(page);
  await expect(page.getByTestId("ignored")).toContainText("surveyor");
  await expect(page.getByTestId("ignored")).not.toContainText("painter");
});

test("a reload stays in a lesson, and Back and Forward move within the page", async ({ page }) => {
  await openPage(page);
  await openView(page, "Lessons");
  await page.getByRole("button", { name: "Building against routing" }).click();
  await button(page, "Next").click();
  const step = page.locator(".lesson h3").first();
  const heading = await step.innerText();
  await page.reload();
  await expect(currentTab(page)).toHaveText("Lessons");
  await expect(step).toHaveText(heading);
  await page.goBack();
  await expect(page.getByRole("button", { name: "Set homework" })).toBeVisible();
  await page.goBack();
  await expect(currentTab(page)).toHaveText("Watch");
  await page.goForward();
  await page.goForward();
  await expect(step).toHaveText(heading);
});

test("a reload while marking keeps the files that were handed in", async ({ page }) => {
  await openPage(page);
  await openDesk(page, "Mark homework");
  const handIn = { name: "s1.json", mimeType: "", buffer: Buffer.from("{}") };
  await page.locator(".view input[type=file]").first().setInputFiles(handIn);
  await expect(page.locator(".view")).toContainText(/s1\.json|Files waiting: 1/);
  const before = await page.locator(".view").textContent();
  await page.reload();
  await expect(page.locator(".view")).toHaveText(before);
});

test("nothing is solved while a field shows a number that was not taken", async ({ page }) => {
  await openPage(page);
  await openNetwork(page, "mine.dow", 2);
  await capacity(page).fill("1,500");
  for (const name of ["Solve it", "Run", "Share", "Watch"]) {
    await button(page, name).click();
    await expect(currentTab(page)).toHaveText("Edit");
    await expect(capacity(page)).toBeFocused();
  }
  await expect(page.getByRole("alert")).toContainText("without a comma");
  await button(page, "Take it back").click();
  await expect(capacity(page)).toHaveValue("2");

  // A number that waits for Enter is taken, by a reload as by a button.
  await capacity(page).fill("1");
  await page.reload();
  await expect(capacity(page)).toHaveValue("1");
  await capacity(page).fill("1500");
  await button(page, "Solve it").click();
  await waitUntil(page, "done");
  expect((await bounds(page)).upper).toBe(5 + 3 * 1);
});

test("a latitude beyond the pole is refused", async ({ page }) => {
  await openPage(page);
  await upload(page, "map.json", readFileSync("examples/backbone.json", "utf8"));
  await openView(page, "Edit");
  await page.locator(".editor-tables").getByText("Nodes", { exact: true }).first().click();
  const latitude = page.getByLabel("Latitude of node 1", { exact: true });
  await latitude.fill("549");
  await latitude.press("Enter");
  await expect(page.getByRole("alert")).toContainText("from −90 to 90");
});
