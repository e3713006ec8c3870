// What a browser test needs to drive the page as a user does.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Any test also fails on an uncaught error, a policy violation or a request to another origin. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    page.on("request", (request) => {
      const url = new URL(request.url());
      const foreign = url.protocol.startsWith("http") && url.origin !== new URL(baseURL).origin;
      if (foreign) faults.push(`Requested ${url}`);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const waitUntil = (page, state) =>
  expect(page.getByTestId("status")).toHaveAttribute("data-state", state);

export async function openPage(page, address = "./") {
  await page.goto(address);
  await waitUntil(page, "done");
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export const openView = (page, name) => button(page.getByRole("navigation").first(), name).click();

export async function upload(page, name, text) {
  const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
  await page.locator("input[type=file]").first().setInputFiles(file);
  await expect(page.getByTestId("status")).toHaveAttribute("data-state", /ready|error/);
}

export async function startRun(page, method) {
  if (method) await page.getByLabel("Method", { exact: true }).selectOption(method);
  await button(page, "Run").click();
}

export async function run(page, method) {
  await startRun(page, method);
  await waitUntil(page, "done");
}

/** Fills the fields under Settings, given as `{label: value}`. */
export async function setSettings(page, values) {
  await button(page, "Settings").click();
  for (const [label, value] of Object.entries(values)) {
    await page.getByLabel(label, { exact: true }).fill(String(value));
  }
  await button(page, "Settings").click();
}

export async function bounds(page) {
  const read = async (id) => {
    const value = await page.getByTestId(id).getAttribute("data-value");
    return value ? Number(value) : null;
  };
  return { lower: await read("lower-bound"), upper: await read("upper-bound") };
}

export const timeline = (page) => page.getByLabel("Iteration", { exact: true });

export const scrubTo = (page, iteration) => timeline(page).fill(String(iteration));

/** Runs the native program, and returns what it printed. */
export function native(args, input) {
  const program = process.env.CAPSCALE_PROGRAM ?? "dist/bin/capscale";
  if (!existsSync(program)) throw new Error("The native program is not built: run ./dev build.");
  return execFileSync(program, args, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
}
