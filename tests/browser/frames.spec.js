// The page in the strictest frame that a course system may give it.
import { button, expect, openView, test, waitUntil } from "./support/page.js";

async function framed(page, baseURL, address) {
  const body = `<iframe sandbox="allow-scripts" src="${address}" width="1200" height="700"></iframe>`;
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${baseURL}course.html`);
  const frame = page.frameLocator("iframe");
  await waitUntil(frame, "done");
  return frame;
}

test("a lesson is embedded at a step, and leads to its network and back", async ({
  page,
  baseURL,
}) => {
  const frame = await framed(page, baseURL, "./?lesson=rounding&course=7#?embed=1&step=2");
  await expect(frame.getByText(/^Step 2 of/)).toBeVisible();
  await expect(button(frame, "Share")).toHaveCount(0);

  await frame.getByRole("link", { name: "Open in full" }).click();
  await expect(frame.getByText("allow-popups")).toBeVisible();

  await frame.getByRole("button", { name: /^Explore/ }).click();
  await expect(frame.getByTestId("lower-bound")).toHaveAttribute("data-value", /\d/);
  await button(frame, "← Back to the lesson").click();
  await expect(frame.getByText(/^Step 2 of/)).toBeVisible();
});

test("forms work without allow-forms, and downloads say what they need", async ({
  page,
  baseURL,
}) => {
  const frame = await framed(page, baseURL, "./");
  await button(frame, "Download result").click();
  await expect(frame.getByText("allow-downloads")).toBeInViewport();
  await button(frame, "Share").click();
  await button(frame, "Save as page").click();
  await expect(frame.getByRole("alert")).toContainText("allow-same-origin");
  await page.keyboard.press("Escape");

  await openView(frame, "Edit");
  await frame.getByRole("button", { name: /^Random/ }).click();
  const nodes = frame.getByRole("dialog").getByLabel("Nodes");
  await nodes.fill("13");
  await nodes.press("Enter");
  await expect(frame.locator("[data-node]")).toHaveCount(13);
});
