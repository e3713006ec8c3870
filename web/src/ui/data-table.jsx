import { useState } from "preact/hooks";
import { t } from "../text/messages.js";
import { IconButton } from "./icon.jsx";
import "./data-table.css";

const PAGE_ROWS = 12;

/** @typedef {{heading: string, cell: (index: number) => import("preact").ComponentChildren, numeric?: boolean}} Column */

/**
 * Shows one page of rows, however many there are. The page follows `current` when that changes.
 * @param {{caption: string, columns: Column[], count: number, current?: number | null}} props
 */
export function DataTable({ caption, columns, count, current = null }) {
  const [turned, setTurned] = useState({ page: -1, current });
  const pages = Math.ceil(count / PAGE_ROWS);
  const byHand = turned.page >= 0 && turned.current === current;
  const wanted = byHand ? turned.page : Math.floor((current ?? 0) / PAGE_ROWS);
  const page = Math.max(0, Math.min(wanted, pages - 1));
  const first = page * PAGE_ROWS;
  const shown = Array.from({ length: Math.min(PAGE_ROWS, count - first) }, (_, i) => first + i);
  /** @param {Column} column */
  const alignment = (column) => (column.numeric ? "number" : undefined);

  return (
    <div class="data-table">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="data-table-scroller" aria-label={caption} tabIndex={0}>
        <table>
          <caption class="visually-hidden">{caption}</caption>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.heading} scope="col" class={alignment(column)}>
                  {column.heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((index) => (
              <tr key={index} class={index === current ? "current" : undefined}>
                {columns.map((column) => (
                  <td key={column.heading} class={alignment(column)}>
                    {column.cell(index)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {pages > 1 && (
        <div class="row hint">
          <IconButton
            icon="back"
            label={t("table.previous")}
            disabled={page === 0}
            onClick={() => setTurned({ page: page - 1, current })}
          />
          {t("table.rows", { first: first + 1, last: first + shown.length, total: count })}
          <IconButton
            icon="forward"
            label={t("table.next")}
            disabled={page === pages - 1}
            onClick={() => setTurned({ page: page + 1, current })}
          />
        </div>
      )}
    </div>
  );
}
