// One table of the mapping: what it describes, where it stands, and its columns.
/** @import { Layout, MappedColumn, MappedTable, TableKind } from "capscale" */
/** @import { Review } from "../../../state/review.js" */
/** @import { Reader } from "../../../text/entries.js" */
import { useId, useState } from "preact/hooks";
import { columnsShown, moved, placesIn, sheetOf } from "../../../model/mapping/columns.js";
import { boundsOf } from "../../../model/mapping/ranges.js";
import {
  nodeTables,
  renamed,
  tableName,
  toggled,
  withKind,
  withoutTables,
  withTable,
} from "../../../model/mapping/tables.js";
import { catalogue } from "../../../solver/methods.js";
import { t } from "../../../text/messages.js";
import { IconButton } from "../../../ui/icon.jsx";
import { Said } from "../../../ui/said.jsx";
import { ColumnRow } from "./column-row.jsx";
import {
  closedTable,
  codedReason,
  edit,
  isAbout,
  leftOutByAnswer,
  mappingOf,
  sheetsOf,
} from "./editing.js";
import { CheckField, SelectField, TextField } from "./fields.jsx";
import { LEFT_OUT, meaningName, meaningsIn, sheetName } from "./meanings.js";
import { SheetGrid } from "./sheet-grid.jsx";

const LAYOUTS = ["list", "transposed", "matrix"];

/** @typedef {{review: Review, index: number}} Props */

/** @type {Reader<string>} */
function readRange(text) {
  const value = text.normalize("NFKC").replace(/[\s$]/g, "").toUpperCase();
  return boundsOf(value) ? { value } : { fault: "cells" };
}

/** @param {Props} props */
function Place({ review, index }) {
  const { tables } = mappingOf(review);
  const table = tables[index];
  const name = tableName(table, index);
  const sheets = sheetsOf(review);
  const sheet = sheetOf(table, sheets);
  /** @param {Partial<MappedTable>} change */
  const move = (change) => edit((now) => withTable(now, index, moved(table, change, sheets)));
  /** @type {Reader<string>} */
  const readName = (text) =>
    text.trim() !== name && tables.map(tableName).includes(text.trim())
      ? { fault: "table-taken" }
      : { value: text.trim() };
  const places = sheets.map((each, i) => [String(i), sheetName(each)]);
  return (
    <>
      <div class="preview-fields">
        <TextField
          label={t("preview.name")}
          value={name}
          read={readName}
          onEnter={(next = name) => edit((now) => renamed(now, name, next))}
        />
        {(sheets.length > 1 || !sheet) && (
          <SelectField
            label={t("preview.sheet")}
            value={sheet ? String(sheets.indexOf(sheet)) : ""}
            options={sheet ? places : [["", sheetName(table)], ...places]}
            onPick={(picked) => {
              const { file, sheet, separator } = sheets[Number(picked)];
              move({ file, sheet: sheet ?? undefined, separator });
            }}
          />
        )}
        <TextField
          label={t("preview.range")}
          value={table.range}
          read={readRange}
          onEnter={(range = "A1") => move({ range })}
        />
        <SelectField
          label={t("preview.layout")}
          value={table.layout ?? "list"}
          options={LAYOUTS.map((layout) => [layout, t(`preview.layout.${layout}`)])}
          onPick={(layout) => move({ layout: /** @type {Layout} */ (layout) })}
        />
      </div>
      <CheckField
        label={t("preview.header")}
        checked={table.header !== false}
        onToggle={(header) => move({ header })}
      />
      {sheet && <SheetGrid sheet={sheet} range={closedTable(review, index).range} name={name} />}
    </>
  );
}

/** @param {Props} props */
function NodeFields({ review, index }) {
  const mapping = mappingOf(review);
  const table = mapping.tables[index];
  const name = tableName(table, index);
  const names = nodeTables(mapping);
  if (!names.includes(name)) return null;
  const isSource = mapping.sources?.includes(name);
  const maySeparate = table.describes === "nodes" && names.length > 1;
  // An empty box would seem to deny what a column of supplies says.
  const hasSupply = table.columns?.some(({ meaning }) => meaning?.startsWith("supply"));
  return (
    <div>
      {(table.separate || maySeparate) && (
        <CheckField
          label={t("preview.separate")}
          checked={table.separate}
          onToggle={(is) => edit((now) => withTable(now, index, { separate: is || undefined }))}
        />
      )}
      {(isSource || !hasSupply) && (
        <CheckField
          label={t("preview.sources")}
          checked={isSource}
          onToggle={(is) => edit((now) => ({ ...now, sources: toggled(now.sources, name, is) }))}
        />
      )}
    </div>
  );
}

/** In `sources`, the nodes that arcs leave and never enter. */
const ORIGINS = "origins";

/** With the first table of arcs, where nodes have demands and no column gives supplies. @param {Props} props */
function OriginsField({ review, index }) {
  const { tables, sources } = mappingOf(review);
  if (index !== tables.findIndex(({ describes }) => describes === "arcs")) return null;
  const ofNodes = tables.flatMap(({ describes, columns = [] }) =>
    describes === "demands" ? [] : columns.map(({ meaning = "" }) => meaning),
  );
  const lacksSupply =
    ofNodes.includes("demand") && !ofNodes.some((each) => each.startsWith("supply"));
  const checked = sources?.includes(ORIGINS);
  if (!checked && !lacksSupply) return null;
  return (
    <CheckField
      label={t("preview.origins")}
      checked={checked}
      onToggle={(is) => edit((now) => ({ ...now, sources: toggled(now.sources, ORIGINS, is) }))}
    />
  );
}

/** @param {Props} props */
function ColumnAdders({ review, index }) {
  const table = closedTable(review, index);
  const columns = table.columns ?? [];
  /** @param {MappedColumn} column */
  const add = (column) => edit((now) => withTable(now, index, { columns: [...columns, column] }));
  const inMatrix = (
    table.layout === "matrix" ? placesIn(table, sheetOf(table, sheetsOf(review))) : []
  ).filter(({ at }) => !columns.some((column) => column.at === at));
  const [apart, setApart] = useState("");
  const place = inMatrix.find(({ at }) => at === apart) ?? inMatrix[0];
  return (
    <div class="row preview-adders">
      <button type="button" class="link" onClick={() => add({ value: "0" })}>
        {t("preview.add-constant")}
      </button>
      {place && (
        <span class="row">
          <button type="button" class="link" onClick={() => add(place)}>
            {t("preview.take-out")}
          </button>
          <select
            aria-label={t("preview.take-out.which")}
            value={place.at}
            onChange={({ currentTarget }) => setApart(currentTarget.value)}
          >
            {inMatrix.map(({ at, heading }) => (
              <option key={at} value={at}>
                {at} {heading}
              </option>
            ))}
          </select>
        </span>
      )}
    </div>
  );
}

/** @param {Props} props */
export function TablePreview({ review, index }) {
  const table = closedTable(review, index);
  const name = tableName(table, index);
  const sheet = sheetOf(table, sheetsOf(review));
  const isKnown = Boolean(meaningsIn(table));
  const [unfolded, setUnfolded] = useState(!isKnown || !sheet);
  const titleId = useId();
  const { missing = [] } =
    review.preview.tables.find(({ mappedTable }) => mappedTable === index) ?? {};
  const kinds = [...Object.keys(catalogue.meaningsOf), LEFT_OUT];
  /** @param {string} picked */
  function describe(picked) {
    const describes = /** @type {TableKind} */ (picked);
    if (picked === LEFT_OUT && leftOutByAnswer(review, index)) return;
    edit(
      (now) => withKind(now, index, describes, meaningsIn({ describes })),
      isAbout(review, index),
    );
  }
  const remove = () =>
    leftOutByAnswer(review, index) ||
    edit((now) => withoutTables(now, (_, i) => i === index), isAbout(review, index));
  return (
    <section class="preview-table stack" aria-labelledby={titleId}>
      <div class="preview-table-head">
        <h4 id={titleId}>{name}</h4>
        {table.extends ? (
          <span class="hint">{t("preview.extends", { name: table.extends })}</span>
        ) : (
          <SelectField
            label={t("preview.describes")}
            value={(isKnown && table.describes) || LEFT_OUT}
            options={kinds.map((kind) => [kind, t(`preview.kind.${kind}`)])}
            onPick={describe}
          />
        )}
        <IconButton icon="close" label={t("preview.remove-table", { name })} onClick={remove} />
      </div>
      {table.reason && (
        <p class="hint preview-reason">
          <Said coded={codedReason(review, table.reason)} />
        </p>
      )}
      {table.covers && (
        <p class="hint">{t("preview.covers", { roles: table.covers.join(t("list.separator")) })}</p>
      )}
      {table.range && (
        <details open={unfolded} onToggle={({ currentTarget }) => setUnfolded(currentTarget.open)}>
          <summary>
            {t("preview.place", {
              sheet: sheetName(sheet ?? table),
              range: table.range,
              layout: t(`preview.layout.${table.layout ?? "list"}`),
            })}
          </summary>
          <div class="stack">{unfolded && <Place review={review} index={index} />}</div>
        </details>
      )}
      <NodeFields review={review} index={index} />
      <OriginsField review={review} index={index} />
      {missing.length > 0 && (
        <p class="preview-missing">
          {t("preview.missing", { meanings: missing.map(meaningName).join(t("list.separator")) })}
        </p>
      )}
      <ul class="preview-columns">
        {columnsShown(table, sheet).map((shown, position) => (
          <ColumnRow key={position} review={review} table={index} {...shown} />
        ))}
      </ul>
      <ColumnAdders review={review} index={index} />
    </section>
  );
}
