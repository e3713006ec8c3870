// Networks that a test can tell apart by the capacity of their first arc.
import { expect, openView, upload } from "./page.js";

export const picker = (page) => page.getByRole("combobox", { name: "Network" });

export const capacity = (page) =>
  page.locator(".editor-tables").getByLabel("Capacity of arc 1", { exact: true });

export async function typeCapacity(page, value) {
  await capacity(page).fill(String(value));
  await capacity(page).press("Enter");
}

/** Opens a file of one arc, in Edit. */
export async function openNetwork(page, name, value) {
  await openView(page, "Edit");
  await upload(page, name, `2 1 1\n1 2 1 ${value} 5\n1 2 3\n`);
  await expect(capacity(page)).toHaveValue(String(value));
}

export async function anotherTab(page) {
  const tab = await page.context().newPage();
  await tab.goto("./");
  await openView(tab, "Edit");
  await expect(capacity(tab)).toBeVisible();
  return tab;
}

/** The values of the options under which the user's own networks are listed. */
export const ownOptions = (page) =>
  picker(page)
    .locator("option[value^='/own']")
    .evaluateAll((options) => options.map(({ value }) => value));

/** What a user who comes back in a new tab finds in the list. */
export async function keptCapacities(page) {
  const tab = await anotherTab(page);
  const found = [];
  for (const option of await ownOptions(tab)) {
    await picker(tab).selectOption(option);
    found.push(Number(await capacity(tab).inputValue()));
  }
  await tab.close();
  return found;
}
