// What the tests of the lessons, the board and the editor share.
import AxeBuilder from "@axe-core/playwright";
import { expect, openView } from "./page.js";

export const arc = (page, index) => page.locator(`[data-arc="${index}"]`);
export const node = (page, index) => page.locator(`[data-node="${index}"]`);

/** On the curve itself: the middle of its box may lie beside it. */
export const clickArc = (page, index) => arc(page, index).locator("circle").click();

/** Opens a lesson or a desk from the list. */
export async function openDesk(page, title) {
  await openView(page, "Lessons");
  await page.getByRole("button", { name: title }).click();
}

export const PHONE = { width: 375, height: 812 };

export const PROJECTORS = [
  { language: "en", viewport: { width: 1280, height: 720 }, present: "Present" },
  { language: "ja", viewport: { width: 1024, height: 768 }, present: "投影" },
];

/** Whatever can be scrolled, or spills out of its frame. */
export const overflowing = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("html, .lesson-step, .lesson-figures, .lesson-figure, .pane")]
      .filter(
        (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1,
      )
      .map((box) => box.className || "page"),
  );

export async function expectNoSidewaysScroll(page) {
  const overflow = () =>
    document.documentElement.scrollWidth - document.documentElement.clientWidth;
  expect(await page.evaluate(overflow)).toBe(0);
}

/** The pairs among these elements that cover one another, by their texts. */
export const overlapsAmong = (elements) =>
  elements.evaluateAll((all) => {
    const boxes = all.map((each) => [each.getBoundingClientRect(), each.closest("g").textContent]);
    // A line of type is taller than its letters.
    const meet = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4;
    return boxes.flatMap(([a, one], index) =>
      boxes.slice(index + 1).flatMap(([b, other]) => (meet(a, b) ? [`${one} over ${other}`] : [])),
    );
  });

export async function expectAccessible(page, within = ".view") {
  const { violations } = await new AxeBuilder({ page })
    .include(within)
    .options({ resultTypes: ["violations"] })
    .setLegacyMode()
    .analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  await expectNoSidewaysScroll(page);
}
