// What the command line takes as flags, the preview offers as controls.
import { expect, openPage, test } from "./support/page.js";
import { uploadAll } from "./support/sharing.js";

test("the questions about a detour and a one-off cost name no flag", async ({ page }) => {
  await openPage(page);
  await uploadAll(page, {
    "plants.csv": "plant,latitude,longitude,supply\nLille,50.6,3.1,50\n",
    "depots.csv":
      "depot,latitude,longitude,one-off cost,fixed cost per year\nLyon,45.8,4.8,900,70\n",
    "customers.csv": "customer,latitude,longitude,demand per year\nNice,43.7,7.3,5\n",
    "rates.csv": "from,to,rate per km\nplant,depot,0.04\ndepot,customer,0.2\n",
  });
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("multiple of the straight line");
  await expect(dialog).not.toContainText(/--[a-z]|the \*/);
  await dialog.getByRole("button", { name: /1\.2/ }).click();
  await expect(dialog).toContainText("is paid once");
  await expect(dialog).not.toContainText(/--[a-z]|the \*/);
});

test("a box makes sources of the places that links only leave", async ({ page }) => {
  await openPage(page);
  await uploadAll(page, {
    "lanes.csv": "from,to,unit cost,capacity,fixed cost\nA,C,2,9,0\nB,C,3,9,0\n",
    "customers.csv": "customer,demand\nC,4\n",
  });
  const dialog = page.getByRole("dialog");
  const box = dialog.getByLabel("The places that links only leave");
  const toPlan = dialog.getByRole("button", { name: "Ask what if, in Plan" });
  await dialog.locator(".question").getByRole("button").first().click();
  await expect(box).toBeChecked();
  await expect(toPlan).toBeEnabled();
  await box.uncheck();
  await expect(toPlan).toBeDisabled();
  await box.check();
  await toPlan.click();
  await expect(page.getByTestId("total-cost")).toHaveAttribute("data-value", String(4 * 2));
});
