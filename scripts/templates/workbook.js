// The look of a template.
import { unzipSync, zipSync } from "fflate";
import writeExcelFile from "write-excel-file/node";

const HEADING = { fontWeight: "bold", backgroundColor: "#E4EAF2", bottomBorderStyle: "thin" };
/** In characters. */
const TEXT_WIDTH = 100;
const LEAST_WIDTH = 12;
/** In points. */
const LINE_HEIGHT = 15;

/** @param {import("./contents.js").Template} template */
function instructionsSheet({ title, instructions }) {
  // Not every spreadsheet program fits a row to its wrapped text.
  const paragraphs = instructions.map((value) => ({
    value,
    wrap: true,
    alignVertical: "top",
    height: LINE_HEIGHT * (Math.ceil(value.length / TEXT_WIDTH) + 0.6),
  }));
  const heading = { value: title, fontWeight: "bold", fontSize: 16, height: 2 * LINE_HEIGHT };
  return {
    sheet: "Instructions",
    data: [{ ...heading, alignVertical: "top" }, ...paragraphs].map((cell) => [cell]),
    columns: [{ width: TEXT_WIDTH }],
    showGridLines: false,
  };
}

/** @param {[string, import("./contents.js").Row[]]} entry */
function tableSheet([sheet, [headings, ...rows]]) {
  const columns = headings.map((heading, at) => {
    const cells = rows.map((row) => row[at]).filter((cell) => cell !== null);
    const longest = Math.max(...[heading, ...cells].map((cell) => String(cell).length));
    const align = cells.every((cell) => typeof cell === "number") ? "right" : "left";
    const format = cells.every(Number.isInteger) ? "#,##0" : "0.00";
    return { width: Math.max(LEAST_WIDTH, longest + 3), align, format };
  });
  const data = [
    headings.map((value, at) => ({ value, ...HEADING, align: columns[at].align })),
    ...rows.map((row) =>
      row.map((value, at) =>
        typeof value === "number" ? { value, format: columns[at].format } : value,
      ),
    ),
  ];
  return { sheet, data, columns: columns.map(({ width }) => ({ width })), stickyRowsCount: 1 };
}

/**
 * The same template always gives the same bytes.
 * @param {import("./contents.js").Template} template
 */
export async function workbookOf(template) {
  const sheets = [instructionsSheet(template), ...Object.entries(template.sheets).map(tableSheet)];
  const written = await writeExcelFile(sheets, { fontFamily: "Calibri", fontSize: 11 }).toBuffer();
  // The library stamps each part with the present time. An archive holds local times.
  return zipSync(unzipSync(written), { mtime: new Date(2000, 0, 1), level: 9 });
}
