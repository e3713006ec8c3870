// Tables that a spreadsheet opens as they are, and in which a name is never run as a formula.

/** @typedef {string | number | null | undefined} Cell */

/** Excel reads a file as UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = "\uFEFF";

// The rule of core/formats/tables/formula_guard.hpp. A spreadsheet set to another separator starts a
// new cell after ";", a tab or a line break, and may skip blanks and quotation marks.
const SKIPPED = String.raw`[\t-\r "'\u00A0\u2000-\u200B\u200E\u200F\u202F\u2060\u3000\uFEFF]`;
const FORMULA_START = new RegExp(
  String.raw`^(?='*[\t\r\n])|(?<=^|[;\t\r\n])(?=${SKIPPED}*[-=+@＝＋－＠−–])`,
  "g",
);

/** @param {Cell} cell */
function written(cell) {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = cell.replace(FORMULA_START, "'");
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
