// A walk through every view of the page, in either language.
import { entriesIn } from "../../node/support/messages.js";
import { button, expect, upload, waitUntil } from "./page.js";

const TOO_TIGHT = "3 2 1\n1 2 1 4 10\n2 3 1 9 10\n1 3 5\n";

/** Yields each view's name once it is on screen. The page must be on its first screen. */
export async function* tour(page, language) {
  const messages = Object.fromEntries(entriesIn(language));
  const press = (key, within = page) => button(within, messages[key]).first().click();
  const openView = (name) => press(`view.${name}`, page.getByRole("navigation").first());
  async function* lookInto(name, key, ready) {
    await press(key);
    await ready?.waitFor();
    yield name;
    await page.keyboard.press("Escape");
  }

  yield "watch";
  await page.locator("#iteration").fill("6");
  await press("layer.tried");
  await page.locator("[data-arc='1']").press("Enter");
  await press("table.arcs");
  yield "arc";
  yield* lookInto("settings", "run.settings");
  yield* lookInto("glossary", "glossary.title");
  yield* lookInto("open", "upload.open");
  yield* lookInto("share", "share.button", page.getByTestId("share-link"));
  yield* lookInto("export", "export.button");
  yield* lookInto("licence", "about.button");

  await openView("compare");
  await press("compare.experiment.methods");
  await expect(page.locator("[data-series=upper_bound]")).toHaveCount(3);
  await waitUntil(page, "done");
  yield "compare";

  await openView("try");
  await press("try.reveal");
  await page.getByText(messages["try.optimum"], { exact: true }).waitFor();
  yield "try";

  await openView("edit");
  await page.locator("[data-arc='1']").press("Enter");
  yield "edit";
  yield* lookInto("generator", "edit.random");

  await openView("model");
  await page.getByTestId("rows").waitFor();
  yield "model";

  await openView("lessons");
  await page.locator(".lesson-list").first().waitFor();
  yield "lessons";
  await page.locator(".view li button").nth(3).click();
  await press("lesson.next");
  yield "lesson";
  for (const name of ["rule", "write", "set", "mark"]) {
    await press("lesson.all");
    await page.getByRole("button", { name: messages[`desk.${name}`] }).click();
    yield name;
  }
  await press("lesson.all");

  await upload(page, "too-tight.dow", TOO_TIGHT);
  await press("run.run");
  await waitUntil(page, "done");
  await press("table.demands");
  await upload(page, "typo.dow", TOO_TIGHT.replace("10", "1O"));
  yield "error";

  await page.locator("#instance").selectOption("first");
  await waitUntil(page, "done");
  await press("share.button");
  await page.getByTestId("share-link").waitFor();
  const snippet = await page.getByLabel(messages["share.embed"], { exact: true }).inputValue();
  await page.goto("about:blank");
  await page.goto(snippet.match(/src="([^"]+)"/)[1].replaceAll("&amp;", "&"));
  await waitUntil(page, "done");
  yield "embedded";
}
