import {
  bounds,
  button,
  expect,
  openPage,
  run,
  setSettings,
  startRun,
  test,
  upload,
  waitUntil,
} from "./support/page.js";
import { FIRST, FIRST_OPTIMUM, startLongRun, verifiedResult } from "./support/solving.js";

test("when a worker dies, the best design stays and the next run works", async ({ page }) => {
  // A test cannot exhaust a worker's memory at will, so it does what the browser then does.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      window.busyWorker = this;
      post.call(this, message);
    };
  });
  await openPage(page);
  await startLongRun(page);
  await page.evaluate(() => {
    window.busyWorker.terminate();
    window.busyWorker.dispatchEvent(new ErrorEvent("error"));
  });
  await waitUntil(page, "error");
  await expect(page.getByRole("alert")).toContainText("ended unexpectedly");
  expect((await verifiedResult(page, FIRST)).upper_bound).toBe((await bounds(page)).upper);

  await setSettings(page, { "Iteration limit": "" });
  await run(page, "exact");
  expect((await bounds(page)).upper).toBe(FIRST_OPTIMUM);
});

test("blocked storage does not stop the page", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Blocked", "SecurityError");
      },
    });
  });
  await openPage(page);
  await upload(page, "mine.json", FIRST);
  await expect(page.getByText("will be lost when the page is reloaded")).toBeVisible();
  await run(page, "exact");
  expect((await bounds(page)).upper).toBe(FIRST_OPTIMUM);
});

test("the warning of full storage ends with the next network that fits", async ({ page }) => {
  await openPage(page);
  await page.evaluate(() => {
    const setItem = Storage.prototype.setItem;
    Storage.prototype.setItem = function (key, value) {
      if (value.length > 800) throw new DOMException("Full", "QuotaExceededError");
      setItem.call(this, key, value);
    };
  });
  const warning = page.getByText("will be lost when the page is reloaded");
  await upload(page, "large.json", FIRST);
  await expect(warning).toBeVisible();
  await upload(page, "small.dow", "2 1 1\n1 2 1 10 5\n1 2 3\n");
  await expect(warning).toBeHidden();
});

test("stored work of version 1 opens, no example displaces it, and damage is ignored", async ({
  page,
}) => {
  const reloadWith = async (stored) => {
    await page.evaluate((entries) => {
      for (const [key, value] of entries) localStorage.setItem(`capscale.v1.${key}`, value);
    }, Object.entries(stored));
    await page.reload();
  };
  await openPage(page);
  await reloadWith({
    network: `{"instance":${FIRST},"source":{"kind":"file","name":"mine.json","format":"json","notices":[]}}`,
    desk: '{"example":null,"settings":{"method":"weak","lambda":0.5},"title":"Week 3","note":""}',
    theme: '"dark"',
  });
  await waitUntil(page, "ready");
  await expect(page.getByRole("heading", { name: "Week 3" })).toBeVisible();
  await expect(page.getByLabel("Method", { exact: true })).toHaveValue("weak");
  await expect(button(page, "Dark theme")).toHaveAttribute("aria-pressed", "true");

  const picker = page.getByRole("combobox", { name: "Network" });
  await picker.selectOption("first");
  await page.reload();
  await waitUntil(page, "done");
  await picker.selectOption({ label: "mine.json" });
  await expect(page.getByTestId("reading")).toContainText("mine.json");

  await reloadWith({ network: '{"instance":{"nodes":7}}', desk: "{", language: '"xx"' });
  await waitUntil(page, "done");
  expect((await bounds(page)).upper).toBe(FIRST_OPTIMUM);
});

test("a browser without vector instructions gets a sentence", async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("Safari 16.4");
});

test("dragging a node of an example does not displace the user's network", async ({ page }) => {
  await openPage(page);
  await upload(page, "mine.json", FIRST);
  const picker = page.getByRole("combobox", { name: "Network" });
  await picker.selectOption("triangle");
  await waitUntil(page, "done");

  const node = page.locator("[data-node='0']");
  const before = await node.getAttribute("transform");
  await node.locator(".dot").dragTo(page.locator(".network"), { force: true });
  await expect(node).not.toHaveAttribute("transform", before);
  await page.reload();
  await waitUntil(page, "done");
  await expect(picker.locator("option").first()).toHaveText("mine.json");
});

test("so does one whose vector instructions give a wrong answer", async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.Instance = class {
      exports = { f: () => 1.5 };
    };
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("compute correctly");
});

test("a part that cannot be fetched is named as such, and fetched at the next try", async ({
  page,
}) => {
  await openPage(page);
  await page.route("**/assets/whole-*", (route) => route.abort());
  await startRun(page, "exact");
  await expect(page.getByRole("alert")).toContainText("could not be fetched");
  await page.unrouteAll();
  await run(page, "exact");
  expect((await bounds(page)).upper).toBe(FIRST_OPTIMUM);
});
