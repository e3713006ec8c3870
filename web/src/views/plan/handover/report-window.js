// Shows the report in a tab of its own. Such a tab inherits the page's content security policy,
// which refuses a style element, so the report's one style sheet is applied by script.

/** Users' text has no "<" in it, and so cannot match. */
const STYLE_ELEMENT = /<style>(.*?)<\/style>/s;

/** @param {Window} tab @param {string} html */
export function showReport(tab, html) {
  const page = tab.document;
  page.open();
  page.write(html.replace(STYLE_ELEMENT, ""));
  page.close();
  const sheet = new /** @type {typeof window} */ (tab).CSSStyleSheet();
  sheet.replaceSync(STYLE_ELEMENT.exec(html)?.[1] ?? "");
  page.adoptedStyleSheets = [sheet];
}
