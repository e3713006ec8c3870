// Cells by a spreadsheet's letters and numbers. Columns count from 0, and rows from 1.
/** @import { PreviewSheet } from "capscale" */

/** @typedef {{top: number, left: number, bottom: number, right: number}} Bounds An open end is Infinity. */

/** @param {number} column @returns {string} */
export const lettersOf = (column) =>
  column < 0
    ? ""
    : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

/** @param {string} letters */
export const columnAt = (letters) =>
  [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** Of "B3:F20", "B3:F" or "B3". @param {string} [range] @returns {Bounds | null} */
export function boundsOf(range = "") {
  const parts = /^([a-z]{1,3})([1-9]\d*)(?::([a-z]{0,3})(\d*))?$/i.exec(range);
  if (!parts) return null;
  const [top, left] = [Number(parts[2]), columnAt(parts[1])];
  const bottom = parts[4] ? Number(parts[4]) : Infinity;
  const right = parts[3] ? columnAt(parts[3]) : Infinity;
  return bottom < top || right < left ? null : { top, left, bottom, right };
}

/** It is undefined where the preview does not show that much of the sheet.
 * @param {PreviewSheet | undefined} sheet @param {number} row @param {number} column */
export const cellAt = (sheet, row, column) =>
  sheet?.rows.find((each) => each.row === row)?.cells[column]?.trim();

/** @param {number} first @param {number} last */
export const numbersFrom = (first, last) =>
  Array.from({ length: Math.max(last - first + 1, 0) }, (_, index) => first + index);
