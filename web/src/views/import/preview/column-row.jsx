// One column of a mapped table: its first cells, its meaning, and the rest folded away.
/** @import { MappedColumn } from "capscale" */
/** @import { Review } from "../../../state/review.js" */
/** @import { Reader } from "../../../text/entries.js" */
import { useState } from "preact/hooks";
import { optionsOf } from "../../../model/choices.js";
import { isRead, samplesOf, sheetOf } from "../../../model/mapping/columns.js";
import { nodeTables, referencesOf, toggled, withTable } from "../../../model/mapping/tables.js";
import { catalogue } from "../../../solver/methods.js";
import { choose } from "../../../state/review.js";
import { readNumber } from "../../../text/entries.js";
import { t } from "../../../text/messages.js";
import { Icon } from "../../../ui/icon.jsx";
import { Said } from "../../../ui/said.jsx";
import { closedTable, codedReason, edit, isAbout, mappingOf, sheetsOf } from "./editing.js";
import { CheckField, readText, TextField } from "./fields.jsx";
import { meaningName, meaningsIn } from "./meanings.js";

const SAMPLES_SHOWN = 3;
const KEYS = ["from", "to", "origin", "destination", "node"];
const COSTS = ["unit_cost", "fixed_cost", "module_cost"];

/** @type {Reader<number | string>} */
const readEmpty = (text) => (/^(inf|∞)$/i.test(text.trim()) ? { value: "inf" } : readNumber(text));

/** As in "-1 = inf; n/a = 0". @type {Reader<Record<string, string>>} */
function readReplacements(text) {
  const items = text.split(";").filter((item) => item.trim());
  const pairs = items.map((item) => item.split("=").map((side) => side.trim()));
  if (pairs.some((pair) => pair.length !== 2)) return { fault: "replacements" };
  return { value: Object.fromEntries(pairs) };
}

/** @param {MappedColumn} column */
const replacementsText = ({ replace = {} }) =>
  Object.entries(replace)
    .map((pair) => pair.join(" = "))
    .join("; ");

/** @param {MappedColumn} column */
function labelOf({ at, heading, after }) {
  if (at === "header" || at === "cells") return t(`preview.matrix.${at}`);
  if (heading || after) return heading || after || "";
  if (at === undefined) return t("preview.constant");
  return t(typeof at === "number" ? "preview.row" : "preview.column", { at: String(at) });
}

/** What is folded away, in brief. @param {MappedColumn} column @param {number} [factor] the reader's */
const notesOf = (column, factor = column.factor) =>
  [
    column.unit,
    factor !== undefined && factor !== 1 && `× ${factor}`,
    column.per_distance && t("preview.per-distance.note"),
    column.product,
    column.empty !== undefined && t("preview.empty.note", { value: String(column.empty) }),
    replacementsText(column),
    ...referencesOf(column).map((name) => `→ ${name}`),
  ].filter(Boolean);

/** @param {{column: MappedColumn, tables: string[], set: (change: MappedColumn) => void}} props */
function Details({ column, tables, set }) {
  const { meaning = "" } = column;
  return (
    <>
      <div class="preview-fields">
        <TextField
          label={t("preview.unit")}
          value={column.unit}
          read={readText}
          placeholder="EUR per t"
          onEnter={(unit) => set({ unit })}
        />
        <TextField
          label={t("preview.factor")}
          value={column.factor}
          read={readNumber}
          onEnter={(factor) => set({ factor })}
        />
        <TextField
          label={t("preview.product")}
          value={column.product}
          read={readText}
          onEnter={(product) => set({ product })}
        />
        <TextField
          label={t("preview.empty")}
          value={column.empty}
          read={readEmpty}
          onEnter={(empty) => set({ empty })}
        />
        <TextField
          label={t("preview.replace")}
          value={replacementsText(column)}
          read={readReplacements}
          placeholder="-1 = inf; n/a = 0"
          onEnter={(replace) => set({ replace })}
        />
      </div>
      {COSTS.includes(meaning) && (
        <CheckField
          label={t("preview.per-distance")}
          checked={column.per_distance}
          onToggle={(is) => set({ per_distance: is || undefined })}
        />
      )}
      {KEYS.includes(meaning) &&
        tables.map((name) => (
          <CheckField
            key={name}
            label={t("preview.refers-to", { name })}
            checked={referencesOf(column).includes(name)}
            onToggle={(is) => set({ refers_to: toggled(referencesOf(column), name, is) })}
          />
        ))}
    </>
  );
}

/**
 * @param {{review: Review, table: number, column: MappedColumn, index: number, place?: MappedColumn}} props
 *   `index` is −1 for a column that the mapping does not have yet.
 */
export function ColumnRow({ review, table: tableIndex, column, index, place }) {
  const [unfolded, setUnfolded] = useState(false);
  const mapping = mappingOf(review);
  const table = closedTable(review, tableIndex);
  const columns = table.columns ?? [];
  const label = labelOf({ ...column, ...place });
  const shown = review.preview.tables
    .flatMap(({ columns, rows }) =>
      columns.map((each, i) => ({ ...each, cells: rows.map((row) => row[i]) })),
    )
    .find((each) => each.mappedTable === tableIndex && each.mappedColumn === index);
  const inSheet = samplesOf(place ?? column, table, sheetOf(table, sheetsOf(review)));
  const samples = inSheet.length > 0 ? inSheet : (shown?.cells.filter(Boolean) ?? []);

  /** @param {MappedColumn[]} next @param {Parameters<typeof edit>[1]} [settles] */
  const put = (next, settles) =>
    edit((now) => withTable(now, tableIndex, { columns: next }), settles);
  /** @param {MappedColumn} change */
  const changed = (change) =>
    index < 0
      ? [...columns, { ...column, ...change }]
      : columns.with(index, { ...column, ...change });

  // Until the mapping is edited a meaning is an answer, so the guesser can draw on it.
  const key = !review.mapping && place && table.layout !== "matrix" ? shown?.key : undefined;
  const answers = optionsOf(review.choices).columns ?? {};
  /** @param {string} meaning */
  function setMeaning(meaning) {
    if (key) return choose({ about: `column ${key}`, options: { columns: { [key]: meaning } } });
    const unfit = {
      ...(KEYS.includes(meaning) ? {} : { refers_to: undefined, numbered_from: undefined }),
      ...(COSTS.includes(meaning) ? {} : { per_distance: undefined }),
    };
    put(
      changed({ meaning, reason: undefined, ...unfit }),
      isAbout(review, tableIndex, column.at ?? ""),
    );
  }
  // What was just chosen stays while the files are read again, or arrow keys could not pass it.
  const chosen =
    review.busy && key && Object.hasOwn(answers, key) && answers[key].split(/[*?@#]/)[0];
  const isAsked = shown?.how === "asked";
  const meaning = chosen || column.meaning || (key && shown?.meaning) || (isAsked ? "" : "ignore");
  const offered = meaningsIn(table) ?? catalogue.meanings;
  const notes = notesOf(column, shown?.factor);
  const reason = column.reason && codedReason(review, column.reason);
  // The usual reason, under every column, would hide those that are worth reading.
  const isExplained =
    reason && (typeof reason === "string" || reason.code !== "meaning.by_heading");
  const isAdded =
    index >= 0 &&
    (!place || table.layout === "matrix") &&
    column.at !== "header" &&
    column.at !== "cells";

  return (
    <li class="preview-column" data-how={isAsked || isRead({ meaning }) ? shown?.how : "ignored"}>
      <div class="preview-heading">
        <span>
          {place && <span class="preview-letter">{place.at}</span>} <strong>{label}</strong>
        </span>{" "}
        {column.value === undefined ? (
          <span class="hint">{samples.slice(0, SAMPLES_SHOWN).join(" · ")}</span>
        ) : (
          <TextField
            label={t("preview.value-of", { meaning: meaningName(meaning) })}
            value={column.value}
            read={readText}
            onEnter={(value = "") => put(changed({ value }))}
          />
        )}
      </div>
      <select
        aria-label={t("preview.meaning-of", { heading: label })}
        value={meaning}
        onChange={({ currentTarget }) => setMeaning(currentTarget.value)}
      >
        {meaning === "" && (
          <option value="" disabled>
            ?
          </option>
        )}
        {[...new Set(["ignore", ...offered, meaning])].filter(Boolean).map((each) => (
          <option key={each} value={each}>
            {meaningName(each)}
          </option>
        ))}
      </select>
      <button
        type="button"
        class="quiet"
        title={t("preview.more-of", { heading: label })}
        aria-label={t("preview.more-of", { heading: label })}
        aria-expanded={unfolded}
        onClick={() => setUnfolded(!unfolded)}
      >
        <Icon name="settings" />
      </button>
      {(notes.length > 0 || isExplained) && (
        <p class="hint preview-reason">
          {isExplained && <Said coded={reason} />}
          {notes.map((note, i) => (
            <span key={i} class="preview-note">
              {note}
            </span>
          ))}
        </p>
      )}
      {unfolded && (
        <fieldset class="preview-details stack" aria-label={label}>
          <Details
            column={column}
            tables={nodeTables(mapping).filter((name) => name !== table.name)}
            set={(change) => put(changed(change))}
          />
          {isAdded && (
            <button type="button" class="link" onClick={() => put(columns.toSpliced(index, 1))}>
              {t("preview.remove-column")}
            </button>
          )}
        </fieldset>
      )}
    </li>
  );
}
