/** @import { PreviewColumn, PreviewTable } from "capscale" */

import { optionsOf } from "../../../model/choices.js";
import { catalogue } from "../../../solver/methods.js";
import { choose, review } from "../../../state/review.js";
import { t } from "../../../text/messages.js";
import { meaningName } from "./meanings.js";

const ROWS_SHOWN = 4;

/** @param {{column: PreviewColumn}} props */
function Meaning({ column: { heading, key, meaning, factor, how } }) {
  // What was just chosen stays while the files are read again, or arrow keys could not pass it.
  const { columns = {} } = optionsOf(review.value?.choices ?? []);
  const chosen = Object.hasOwn(columns, key) ? columns[key].split(/[*?]/)[0] : meaning;
  return (
    <td data-how={how}>
      <select
        aria-label={t("preview.meaning-of", { heading })}
        value={chosen ?? (how === "asked" ? "" : "ignore")}
        onChange={({ currentTarget: { value } }) =>
          choose({ about: `column ${key}`, options: { columns: { [key]: value } } })
        }
      >
        {how === "asked" && (
          <option value="" disabled>
            ?
          </option>
        )}
        {catalogue.meanings.map((each) => (
          <option key={each} value={each}>
            {meaningName(each)}
          </option>
        ))}
      </select>
      {factor !== 1 && <div class="hint">{t("preview.factor", { factor })}</div>}
      {how === "inferred" && <div class="hint">{t("preview.inferred")}</div>}
    </td>
  );
}

/** One table's first rows, under what each column was taken for. @param {{table: PreviewTable}} props */
export function TablePreview({
  table: { file, sheet, line, kind, columns, rows, rowCount, missing },
}) {
  const place = t("preview.place", { file: sheet ?? file, line: String(line), count: rowCount });
  const name = t(`preview.kind.${kind}`);
  return (
    <section class="preview-table">
      <h3>
        {name} <span class="hint">{place}</span>
      </h3>
      {missing.length > 0 && (
        <p class="preview-missing">
          {t("preview.missing", { meanings: missing.map(meaningName).join(t("list.separator")) })}
        </p>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="preview-scroller" aria-label={`${name} ${place}`} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(({ heading }, index) =>
                heading ? (
                  <th key={index} scope="col">
                    {heading}
                  </th>
                ) : (
                  <td key={index} />
                ),
              )}
            </tr>
            {kind !== "matrix" && (
              <tr>
                {columns.map((column, index) => (
                  <Meaning key={index} column={column} />
                ))}
              </tr>
            )}
          </thead>
          <tbody>
            {rows.slice(0, ROWS_SHOWN).map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, index) => (
                  <td key={index}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </section>
  );
}
