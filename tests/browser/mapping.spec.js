// The preview as an editor of the mapping.
import { readFileSync, writeFileSync } from "node:fs";
import { bounds, button, expect, native, openPage, run, test, upload } from "./support/page.js";
import { downloaded } from "./support/sharing.js";
import { expectAccessible, PHONE } from "./support/teaching.js";

const field = (within, label) => within.getByLabel(label, { exact: true });
const tables = (page) => page.locator(".preview-table");
const asFiles = (texts) =>
  Object.entries(texts).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) }));
const open = (page, texts) =>
  page.locator("input[type=file]").first().setInputFiles(asFiles(texts));
const whenRead = (page) =>
  expect(page.getByTestId("preview")).toHaveAttribute("aria-busy", "false");

async function type(within, label, text) {
  await field(within, label).fill(text);
  await field(within, label).press("Enter");
}

async function setMeanings(table, meanings) {
  for (const [heading, label] of Object.entries(meanings)) {
    await field(table, `Meaning of ${heading}`).selectOption({ label });
  }
}

async function dismissQuestions(page) {
  await whenRead(page);
  const dismissals = page.getByRole("button", { name: /^Dismiss:/ });
  for (let left = await dismissals.count(); left > 0; left--) await dismissals.first().click();
}

async function expectOptimum(page, optimum) {
  await button(page, "Use this network").click();
  await run(page, "exact");
  expect((await bounds(page)).upper).toBeCloseTo(optimum, 6);
}

async function removeTables(page) {
  await whenRead(page);
  const removals = page.getByRole("button", { name: /^Remove the table/ });
  for (let left = await removals.count(); left > 0; left--) await removals.last().click();
}

async function addTable(page, { name, range, layout, kind }) {
  await button(page, "Add a table").click();
  const table = tables(page).last();
  await type(table, "Name", name);
  await field(table, "Describes").selectOption(kind);
  await type(table, "Range", range);
  if (layout) await field(table, "Layout").selectOption(layout);
  return table;
}

// A matrix of costs in cents touches a list of orders that runs sideways. Five units by way of B
// cost 5 · (1 + 2) and two fixed costs of 10, which is 35, and directly 5 · 9 + 10.
const odd = (amount) => `p,B,C,q,A\nA,100,900,r,C\nB,x,200,s,${amount}\n`;

test("a file that no guess reads is read through an edited mapping, and so is the next", async ({
  page,
}) => {
  await openPage(page);
  await upload(page, "odd.csv", odd(5));
  await expect(button(page, "Use this network")).toBeDisabled();
  await expect(button(page, "Supply chain")).toBeVisible();
  await removeTables(page);

  const costs = await addTable(page, {
    name: "costs",
    kind: "arcs",
    range: "A1:C3",
    layout: "matrix",
  });
  await expect(costs.locator(".in-range")).toHaveCount(9);
  await button(costs, "Unit and more for Cells of the matrix").click();
  await type(costs, "Multiply by", "0.01");
  await type(costs, "Replace cells", "x = ");
  for (const [label, value] of [
    ["Fixed cost", "10"],
    ["Capacity", "inf"],
  ]) {
    await button(costs, "Add a constant column").click();
    await field(costs, "Meaning of Constant").last().selectOption({ label });
    await type(costs, `Value of the constant: ${label}`, value);
  }
  const orders = await addTable(page, {
    name: "orders",
    kind: "demands",
    range: "D1:E3",
    layout: "transposed",
  });
  await setMeanings(orders, { q: "Origin", r: "Destination", s: "Demand" });
  await dismissQuestions(page);
  await expect(page.getByTestId("summary")).toBeVisible();
  await expectAccessible(page, "dialog");
  await page.setViewportSize(PHONE);
  await expectAccessible(page, "dialog");
  await page.setViewportSize({ width: 1366, height: 768 });

  await expect(page.getByTestId("flags")).toHaveValue("--mapping mapping.json");
  const mapping = (await downloaded(page, "Download the mapping")).toString();
  await page.keyboard.press("Escape");
  await button(page, "Open…").click();
  await button(page, "Go back to odd.csv").click();
  await expectOptimum(page, 35);

  // One unit costs 3 + 20 by way of B, and 9 + 10 directly.
  await open(page, { "mapping.json": mapping, "odd.csv": odd(1) });
  await expectOptimum(page, 19);
  await upload(page, "odd.csv", odd(6));
  await field(page, "Open a mapping").setInputFiles(asFiles({ "mapping.json": mapping }));
  await expectOptimum(page, 38);

  const [data, file] = ["odd.csv", "mapping.json"].map((name) => test.info().outputPath(name));
  writeFileSync(data, odd(5));
  writeFileSync(file, mapping);
  expect(JSON.parse(native(["solve", data, "--json", "--mapping", file])).upper_bound).toBe(35);
});

const paste = (page, text) =>
  page.evaluate((cells) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", cells.replaceAll(",", "\t"));
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true }),
    );
  }, text);

const ARCS = "from,to,unit_cost,capacity,fixed_cost\nA,B,1,8,10\nB,C,2,8,20\nA,C,1,8,50\n";
const demands = (amount) => `origin,destination,demand\nA,C,${amount}\n`;

test("pasted tables are kept together with the edits between, and one can be removed", async ({
  page,
}) => {
  await openPage(page);
  await paste(page, ARCS);
  await button(page, "Unit and more for fixed_cost").click();
  await type(page, "Multiply by", "2");
  await button(page, "Add files").focus();
  await paste(page, demands(7));
  await expect(page.getByTestId("totals")).toContainText("Total demand7");
  await button(page, "Remove Pasted cells 2").click();
  await expect(tables(page)).toHaveCount(1);
  await button(page, "Paste another table").click();
  await field(page, "Cells to add").fill(demands(5));
  await button(page, "Read these cells").click();
  // By way of B, with the fixed costs doubled.
  await expectOptimum(page, 5 * (1 + 2) + 2 * (10 + 20));

  await button(page, "Check how the files were read").click();
  await button(page, "Back to the proposal").click();
  await expect(page.getByTestId("totals")).toContainText("All fixed costs80");
  await button(page, "Undo").click();
  await expect(page.getByTestId("totals")).toContainText("All fixed costs160");
});

test("an edit drops no question, an answer drops no edit, and bad text is kept", async ({
  page,
}) => {
  const name = "<img src=x onerror=alert(1)> {name}";
  const arcs = `from,to,unit_cost,capacity,fixed_cost,bidirectional,${name}\nC,A,1,8,10,yes,${name}\n`;
  await openPage(page);
  await upload(page, "roads.csv", `${arcs}\n${demands(5)}`);
  await expect(field(page, `Meaning of ${name}`)).toBeVisible();
  await button(page, "Unit and more for unit_cost").click();
  await type(page, "Multiply by", "3");
  await whenRead(page);
  await expect(button(page, "Use this network")).toBeDisabled();
  expect(JSON.parse(await downloaded(page, "Download the mapping")).open).toHaveLength(1);
  await button(page, "two-way, shared").click();
  await expect(button(page, "Use this network")).toBeEnabled();

  await button(page, "Edit as text").click();
  const editor = field(page, "The mapping as JSON");
  const text = await editor.inputValue();
  await editor.fill(text.replace('"factor": 3', '"factr": 4'));
  await button(page, "Apply the text").click();
  await expect(page.getByRole("alert")).toContainText(/line \d+.*factr/);
  await editor.fill((await editor.inputValue()).replace("factr", "factor"));
  await button(page, "Apply the text").click();
  await expect(page.locator("img")).toHaveCount(0);
  await expectOptimum(page, 5 * 4 + 10);
});

// Each works is 5 from the shop on its own side.
const PLACES = {
  "works.csv": "node,x,y,fixed_cost,capacity\nWest,0,0,1,50\nEast,8,0,1,50\n",
  "shops.csv": "node,x,y,demand\nLeft,-4,3,10\nRight,12,3,20\n",
};

test("lanes are made from positions, under a limit on the sites", async ({ page }) => {
  await openPage(page);
  await open(page, PLACES);
  await whenRead(page);
  const lanes = tables(page).filter({ has: page.locator("option[value=lanes]:checked") });
  for (let left = await lanes.count(); left > 0; left--) {
    await lanes
      .last()
      .getByRole("button", { name: /^Remove the table/ })
      .click();
  }
  await type(await unfolded(tables(page).first()), "Name", "makers");
  await type(await unfolded(tables(page).nth(1)), "Name", "buyers");
  await tables(page).first().getByLabel("These are the sources").check();
  await button(page, "Lanes from positions").click();
  await field(page, "From every").selectOption("makers");
  await field(page, "To every").selectOption("buyers");
  await field(page, "Cost per unit and distance").fill("2");
  await field(page, "Detour factor").fill("1.5");
  await button(page, "Add these lanes").click();
  await dismissQuestions(page);
  await expect(page.getByTestId("summary")).toContainText("Total10030");
  await expectOptimum(page, 2 * 1.5 * 5 * 30 + 2);

  await button(page, "Check how the files were read").click();
  await button(page, "Number of sites or budget").click();
  await field(page, "Among").selectOption("makers");
  await field(page, "Open at most").fill("1");
  await button(page, "Add this limit").click();
  await expectOptimum(page, 2 * 1.5 * (5 * 20 + Math.hypot(12, 3) * 10) + 1);
});

async function unfolded(table) {
  if (!(await field(table, "Name").isVisible())) await table.locator("summary").click();
  return table;
}

test("a question about the detour takes any number", async ({ page }) => {
  const text = `Plant,x,y,Supply\nWorks,0,0,10\n\nCustomer,x,y,Demand\nShop,3,4,10\n\nFrom,To,Rate per km\nPlant,Customer,2\n`;
  await openPage(page);
  await upload(page, "places.csv", text);
  await type(page, "Or another number", "1.7");
  await expectOptimum(page, 10 * 2 * 5 * 1.7);
});

test("each leg has its own rate, and a table that is removed holds up nothing", async ({
  page,
}) => {
  const text = [
    "Plant,x,y,Capacity\nWorks,0,0,10",
    "Depot,x,y,Fixed cost\nMid,3,4,7",
    "Customer,x,y,Demand\nShop,3,14,10\nTotal,,,10",
    "Vehicle,Capacity\nVan,3\n",
  ].join("\n\n");
  await openPage(page);
  await upload(page, "places.csv", text);
  await tables(page)
    .nth(3)
    .getByRole("button", { name: /^Remove/ })
    .click();
  await whenRead(page);
  await type(page, "Or another number", "1.5");
  await expect(page.getByText("In use: 1.5")).toBeVisible();
  const legs = page.getByRole("group", { name: /to move one unit/ });
  await expect(field(legs.first(), "Rate")).toHaveValue("");
  await type(legs.first(), "Rate", "2");
  await whenRead(page);
  await type(legs.last(), "Rate", "3");
  await expectOptimum(page, 7 + 10 * 1.5 * (2 * 5 + 3 * 10));
});

test("a question about the detour also takes a longest distance", async ({ page }) => {
  // From Far a unit costs 1 · 50, and from Near 20 · 5.
  const text = [
    "Plant,x,y,Supply\nFar,30,40,10\n",
    "Supplier,x,y,Supply\nNear,3,4,10\n",
    "Customer,x,y,Demand\nShop,0,0,10\n",
    "From,To,Rate per km\nPlant,Customer,1\nSupplier,Customer,20\n",
  ].join("\n");
  await openPage(page);
  await upload(page, "places.csv", text);
  await expect(tables(page).first().locator("summary")).toContainText("cells A1:D2");
  await expect(button(page, "Supply chain")).toHaveCount(0);
  await button(page, "1").click();
  await expectOptimum(page, 10 * 50);
  await button(page, "Check how the files were read").click();
  await type(page, "Leave out lanes longer than (optional)", "40");
  await expectOptimum(page, 10 * 100);
});

test("a question names its place, and offers its answers in words", async ({ page }) => {
  const arcs = (capacity) => `from,to,unit_cost,capacity,fixed_cost\nA,C,1,${capacity},10\n\n`;
  await openPage(page);
  await upload(page, "open.csv", arcs(-1) + demands(7));
  await expect(page.getByRole("alert")).toContainText("open.csv, line 2");
  await expect(page.getByRole("alert")).not.toContainText("--column");
  await button(page, "-1 means no limit").click();
  await expectOptimum(page, 7 + 10);
  const tabbed = (arcs("5;000") + demands(7)).replaceAll(",", "\t").replace(";", ",");
  await upload(page, "marks.tsv", tabbed);
  await button(page, "The point, as in 1,234.5").click();
  await expectOptimum(page, 7 + 10);
});

test("each template is downloaded as it is, and opens without a question", async ({ page }) => {
  const names = { "supply-chain": "Supply chain", backbone: "Backbone", network: "Plain network" };
  await openPage(page);
  for (const [name, label] of Object.entries(names)) {
    await button(page, "Open…").click();
    const bytes = await downloaded(page, label);
    expect(bytes.equals(readFileSync(`examples/templates/${name}.xlsx`))).toBe(true);
    await upload(page, `${name}.xlsx`, bytes);
    await expect(page.getByTestId("summary")).toBeVisible();
    await button(page, "Use this network").click();
    await expect(page.getByTestId("reading")).toContainText(`${name}.xlsx`);
  }
});
