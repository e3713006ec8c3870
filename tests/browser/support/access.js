// Whether a screen works for everyone.
import AxeBuilder from "@axe-core/playwright";

export async function violations(page) {
  // The legacy mode saves opening a second page for each check. The page has no frames.
  const axe = new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).setLegacyMode();
  const found = (await axe.analyze()).violations;
  return found.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

/** How far the page, or a dialog, can be scrolled sideways. */
export const sidewaysScroll = (page) =>
  page
    .locator("html, dialog[open]")
    .evaluateAll((boxes) => Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth)));
