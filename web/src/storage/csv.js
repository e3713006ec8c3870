// Tables that a spreadsheet opens as they are, and in which a name is never run as a formula.

/** @typedef {string | number | null | undefined} Cell */

/** Excel reads a file as UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = "\uFEFF";

/** A spreadsheet set to another separator starts a new cell after ";", a tab or a line break. */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** @param {Cell} cell */
function written(cell) {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = cell.replace(FORMULA_START, "$1'");
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * @param {string[]} header
 * @param {Cell[][]} rows
 */
export function csv(header, rows) {
  const lines = [header, ...rows].map((cells) => `${cells.map(written).join(",")}\r\n`);
  return BYTE_ORDER_MARK + lines.join("");
}
