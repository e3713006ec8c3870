// JSON inside an HTML page, in a script element that the browser does not run.

export const ONE_FILE = "capscale.html";
export const LICENCES_FILE = "licences.txt";
export const SAVED_BLOCK = "capscale-saved";
export const NOTICES_BLOCK = "capscale-notices";

/**
 * With no "<" in it, no text can end the element.
 * @param {string} id
 * @param {unknown} data
 */
export function dataBlock(id, data) {
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return `<script type="application/json" id="${id}">${json}</script>`;
}

/**
 * Finds a block's JSON. The program's own text cannot match, since the build compresses it.
 * @param {string} id
 */
function blockPattern(id) {
  return new RegExp(`<script type="application/json" id="${id}">([^<]*)</script>`);
}

/**
 * @param {string} html
 * @param {string} id
 * @param {unknown} data
 */
export function withBlock(html, id, data) {
  return html.replace(blockPattern(id), () => dataBlock(id, data));
}

/** @param {string} html @param {string} id */
export const blockIn = (html, id) => blockPattern(id).exec(html)?.[1];
