// Instances to run, and checks of what the page made of them.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, native, setSettings, startRun, test, timeline } from "./page.js";
import { resultOf } from "./sharing.js";

export const FIRST = readFileSync("examples/first.json", "utf8");
/** From CBC, given the model that `capscale convert --to lp` writes. */
export const FIRST_OPTIMUM = 746;

export function generated(nodes, arcs, commodities) {
  const size = `--nodes ${nodes} --arcs ${arcs} --commodities ${commodities}`;
  return native(`generate ${size} --capacity tight --to dow`.split(" "));
}

export const lastIteration = async (page) => Number(await timeline(page).getAttribute("max"));

/** Starts a run that no machine would finish, and waits until it has a design. */
export async function startLongRun(page, method = "strong") {
  await page.getByLabel("Method", { exact: true }).selectOption(method);
  await setSettings(page, { "Iteration limit": 1_000_000 });
  await startRun(page);
  await expect(page.getByTestId("upper-bound")).toHaveAttribute("data-value", /\d/);
}

/** Downloads the result, and has the native program verify it against the original file. */
export async function verifiedResult(page, instance) {
  const result = await resultOf(page);
  const file = test.info().outputPath("result.json");
  writeFileSync(file, JSON.stringify(result));
  expect(result.open_arcs.length).toBeGreaterThan(0);
  native(["verify", "-", "--result", file], instance);
  return result;
}
