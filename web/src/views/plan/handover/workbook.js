// The core's sheets as an .xlsx file. Reach it by `import()`, since it brings the library.
/** @import { Report } from "capscale" */
import writeXlsxFile from "write-excel-file/universal";

const NUMBER_FORMATS = { plain: undefined, amount: "#,##0.00", percent: "0.00%" };
/** In characters. */
const [NARROWEST, WIDEST] = [14, 50];
/** Excel refuses a file with a longer text in a cell. */
const LONGEST_TEXT = 32_767;

/** A text is typed as one, so "=1+1" is never a formula.
 * @param {string | number | null} value @param {keyof typeof NUMBER_FORMATS} format */
function cellOf(value, format) {
  if (typeof value === "string") return { type: String, value: value.slice(0, LONGEST_TEXT) };
  return value === null ? null : { type: Number, value, format: NUMBER_FORMATS[format] };
}

/** @param {unknown[]} cells */
function widthOf(cells) {
  const lengths = cells.map((cell) => (typeof cell === "string" ? cell.length + 2 : 0));
  const longest = lengths.reduce((a, b) => Math.max(a, b), NARROWEST);
  return Math.min(longest, WIDEST);
}

/** @param {Report["sheets"]} sheets @returns {Promise<Blob>} */
export function workbookOf(sheets) {
  const written = sheets.map(({ name, columns, formats, rows }) => ({
    sheet: name,
    orientation: /** @type {const} */ ("landscape"),
    stickyRowsCount: 1,
    columns: columns.map((heading, column) => ({
      width: widthOf([heading, ...rows.map((row) => row[column])]),
    })),
    data: [
      columns.map((value) => ({ type: String, value, fontWeight: /** @type {const} */ ("bold") })),
      ...rows.map((row) => row.map((value, column) => cellOf(value, formats[column]))),
    ],
  }));
  return writeXlsxFile(written).toBlob();
}
