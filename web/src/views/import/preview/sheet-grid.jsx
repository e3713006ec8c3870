/** @import { PreviewSheet } from "capscale" */
import { useLayoutEffect, useRef } from "preact/hooks";
import { boundsOf, lettersOf, numbersFrom } from "../../../model/mapping/ranges.js";
import { t } from "../../../text/messages.js";

/** A sheet's cells as they stand, with a range marked. @param {{sheet: PreviewSheet, range?: string, name: string}} props */
export function SheetGrid({ sheet: { rows, rowCount, columnCount }, range, name }) {
  const scroller = useRef(/** @type {HTMLElement | null} */ (null));
  const bounds = boundsOf(range);
  const columns = numbersFrom(0, Math.max(0, ...rows.map(({ cells }) => cells.length)) - 1);
  /** @param {number} row @param {number} column */
  const isIn = (row, column) =>
    bounds &&
    row >= bounds.top &&
    row <= bounds.bottom &&
    column >= bounds.left &&
    column <= bounds.right;
  useLayoutEffect(() => {
    const first = /** @type {HTMLElement | null | undefined} */ (
      scroller.current?.querySelector(".in-range")
    );
    if (first) scroller.current?.scrollTo({ top: first.offsetTop - 2 * first.offsetHeight });
  }, [range]);
  const isPart = columns.length < columnCount || (rows.at(-1)?.row ?? 0) < rowCount;
  return (
    <>
      <section
        class="sheet-grid"
        ref={scroller}
        aria-label={t("preview.cells-of", { name })}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
      >
        <table>
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th key={column} scope="col">
                  {lettersOf(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ row, cells }) => (
              <tr key={row}>
                <th scope="row">{row}</th>
                {columns.map((column) => (
                  <td key={column} class={isIn(row, column) ? "in-range" : undefined}>
                    {cells[column]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {isPart && (
        <p class="hint">
          {t("preview.sheet-ends", { cell: lettersOf(columnCount - 1) + rowCount })}
        </p>
      )}
    </>
  );
}
