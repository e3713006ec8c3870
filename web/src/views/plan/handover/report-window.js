// Shows the report in a tab of its own. Such a tab inherits the page's content security policy,
// which refuses styles in markup, so they are taken out and applied by script.

const STYLE_ELEMENT = /<style>([^<]*)<\/style>/g;
/** Users' text has no "<" in it, so this matches only within a tag. */
const STYLE_ATTRIBUTE = /(<\w+(?:\s+[\w:-]+(?:="[^"]*")?)*?)\sstyle=/g;

/** @param {Window} tab @param {string} html */
export function showReport(tab, html) {
  const page = tab.document;
  page.open();
  page.write(html.replace(STYLE_ELEMENT, "").replace(STYLE_ATTRIBUTE, "$1 data-style="));
  page.close();
  const sheet = new /** @type {typeof window} */ (tab).CSSStyleSheet();
  sheet.replaceSync([...html.matchAll(STYLE_ELEMENT)].map(([, rules]) => rules).join("\n"));
  page.adoptedStyleSheets = [sheet];
  for (const element of page.querySelectorAll("[data-style]")) {
    const { style, dataset } = /** @type {HTMLElement} */ (element);
    style.cssText = dataset.style ?? "";
  }
}
