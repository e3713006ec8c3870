// A mapped table's columns, beside the cells of its sheet.
/** @import { MappedColumn, MappedTable, PreviewSheet } from "capscale" */
import { boundsOf, cellAt, columnAt, lettersOf, numbersFrom } from "./ranges.js";

/** A long list that is called transposed by mistake must not give thousands of columns. */
const MOST_OFFERED = 200;

/** @param {MappedTable} table @param {PreviewSheet[]} sheets */
export const sheetOf = ({ file, sheet }, sheets) =>
  sheets.find((each) => (!file || each.file === file) && (!sheet || each.sheet === sheet));

/**
 * The table with the open ends of its range closed. As in the reader, they run to the next table
 * below, or else to the end of the sheet.
 * @param {MappedTable} table @param {MappedTable[]} tables @param {PreviewSheet[]} sheets
 * @returns {MappedTable}
 */
export function closed(table, tables, sheets) {
  const sheet = sheetOf(table, sheets);
  const bounds = boundsOf(table.range);
  if (!bounds || !sheet) return table;
  const { top, left, bottom, right } = bounds;
  const ends = tables
    .filter((other) => sheetOf(other, sheets) === sheet)
    .flatMap(({ range }) => boundsOf(range) ?? [])
    .filter((other) => other.top > top && other.left <= right && other.right >= left)
    .map((other) => other.top - 1);
  const end = Number.isFinite(bottom) ? bottom : Math.min(sheet.rowCount, ...ends);
  const filled = sheet.rows
    .filter(({ row }) => row >= top && row <= end)
    .map(({ row, cells }) => ({ row, column: cells.findLastIndex((cell) => cell.trim()) }))
    .filter(({ column }) => column >= left);
  // Empty rows and columns at the end are left out, where the preview shows enough to tell.
  const isAllShown =
    end <= (sheet.rows.at(-1)?.row ?? 0) &&
    sheet.rows.some(({ cells }) => cells.length === sheet.columnCount);
  const lastRow = isAllShown && !Number.isFinite(bottom) ? (filled.at(-1)?.row ?? top) : end;
  const widest = isAllShown ? filled.map(({ column }) => column) : [sheet.columnCount - 1];
  const lastColumn = Number.isFinite(right) ? right : Math.max(left, ...widest);
  const range = `${lettersOf(left)}${top}:${lettersOf(lastColumn)}${Math.max(top, lastRow)}`;
  return { ...table, range };
}

/** @param {MappedColumn} column */
export const isRead = ({ meaning }) => Boolean(meaning) && meaning !== "ignore";

/** Every column in the range, or every row of a transposed one, with its heading.
 * @param {MappedTable} table @param {PreviewSheet} [sheet] @returns {MappedColumn[]} */
export function placesIn(table, sheet) {
  const bounds = boundsOf(table.range);
  if (!bounds || !sheet) return [];
  const { top, left, bottom, right } = bounds;
  /** @param {string | number} at @param {string} [heading] */
  const place = (at, heading) => (heading && table.header !== false ? { at, heading } : { at });
  if (table.layout === "transposed") {
    const last = Math.min(bottom, sheet.rowCount, top + MOST_OFFERED);
    return numbersFrom(top, last).map((row) => place(row, cellAt(sheet, row, left)));
  }
  const last = Math.min(right, sheet.columnCount - 1, left + MOST_OFFERED);
  return numbersFrom(left, last).map((each) => place(lettersOf(each), cellAt(sheet, top, each)));
}

/** As in the reader, a heading holds where it and the letter disagree.
 * @param {MappedColumn} column @param {MappedColumn[]} places */
function placeOf({ at, heading, value, after }, places) {
  if (value !== undefined || after !== undefined || at === "header" || at === "cells") return;
  const named = places.filter((place) => heading && place.heading === heading);
  return named.find((place) => place.at === at) ?? named[0] ?? places.find((p) => p.at === at);
}

/**
 * The mapping's columns in the sheet's order, with those of a list that it leaves out.
 * @param {MappedTable} table @param {PreviewSheet} [sheet]
 * @returns {{column: MappedColumn, index: number, place?: MappedColumn}[]} `index` is −1 for those
 */
export function columnsShown(table, sheet) {
  const places = placesIn(table, sheet);
  const mapped = (table.columns ?? []).map((column, index) => ({
    column,
    index,
    place: placeOf(column, places),
  }));
  const placed = places.flatMap((place) => {
    const here = mapped.filter((each) => each.place === place);
    const isOffered =
      table.layout !== "matrix" && (place.heading || samplesOf(place, table, sheet).length > 0);
    return here.length === 0 && isOffered ? [{ column: place, index: -1, place }] : here;
  });
  return [...placed, ...mapped.filter(({ place }) => !place)];
}

/** Its filled cells, as far as the preview shows them.
 * @param {MappedColumn} column @param {MappedTable} table @param {PreviewSheet} [sheet] */
export function samplesOf({ at }, table, sheet) {
  const bounds = boundsOf(table.range);
  if (!bounds || !sheet || at === undefined) return [];
  const { top, left, bottom, right } = bounds;
  const skipped = table.header === false ? 0 : 1;
  /** @param {number} row */
  const along = (row) => sheet.rows.find((each) => each.row === row)?.cells ?? [];
  const own = (table.columns ?? []).map((column) => column.at);
  /** @param {number} row @param {number} column of a record's first cell */
  const isSkipped = (row, column) => table.skip?.includes(cellAt(sheet, row, column) ?? "");
  /** @param {number} row @param {number} first */
  const across = (row, first) =>
    along(row).filter(
      (_, i) => i >= first && i <= right && !own.includes(lettersOf(i)) && !isSkipped(top, i),
    );
  const cells = () => {
    if (typeof at === "number") return across(at, left + skipped);
    if (at === "header") return across(top, left);
    if (at === "cells") return across(top + skipped, left);
    return sheet.rows
      .filter(({ row }) => row >= top + skipped && row <= bottom)
      .filter(({ row }) => !table.skip?.includes(row) && !isSkipped(row, left))
      .map((row) => row.cells[columnAt(at)]);
  };
  return cells().filter((cell) => cell?.trim());
}

/** In a matrix of arcs or demands, these follow from the layout, though they may be the other way round. */
const MATRIX_MEANINGS = /** @type {Record<string, string[]>} */ ({
  arcs: ["from", "to", "unit_cost"],
  demands: ["origin", "destination", "demand"],
});

/**
 * The table in another place or layout. A column keeps its meaning under its heading, or else in
 * its place if the header was misplaced. Constants stay.
 * @param {MappedTable} table @param {Partial<MappedTable>} change @param {PreviewSheet[]} sheets
 * @returns {MappedTable}
 */
export function moved(table, change, sheets) {
  const next = { ...table, ...change, reason: undefined };
  const places = placesIn(next, sheetOf(next, sheets));
  const old = table.columns ?? [];
  const constants = old.filter(({ value, after }) => value !== undefined || after !== undefined);
  const inSheet = old.filter((column) => !constants.includes(column));
  /** @param {MappedColumn} column */
  const isFound = ({ heading }) => heading && places.some((place) => place.heading === heading);
  /** @param {MappedColumn} column */
  const kept = (column) => {
    const place = placeOf(column, places);
    const isTaken = inSheet.some((other) => isFound(other) && placeOf(other, places) === place);
    if (!place || (!isFound(column) && isTaken)) return [];
    return [{ ...column, at: place.at, heading: place.heading }];
  };
  if (next.layout !== "matrix")
    return { ...next, columns: [...inSheet.flatMap(kept), ...constants] };

  const wasMatrix = table.layout === "matrix";
  const meanings = MATRIX_MEANINGS[next.describes ?? ""] ?? [];
  // The names down the side move with the range's first column.
  const before = boundsOf(table.range);
  const side = inSheet.find(({ at }) => wasMatrix && before && at === lettersOf(before.left));
  const others = inSheet.filter((column) => wasMatrix && column !== side).flatMap(kept);
  const first = places
    .slice(0, 1)
    .filter(({ at }) => !others.some((column) => column.at === at))
    .map(({ at, heading }) => ({ ...(side ?? { meaning: meanings[0] }), at, heading }));
  const parts = ["header", "cells"].map(
    (at, index) =>
      inSheet.find((column) => column.at === at) ?? { at, meaning: meanings[index + 1] },
  );
  return { ...next, columns: [...first, ...others, ...parts, ...constants] };
}
