// A design as a planner's tables, which are those that `--out` writes.
/** @import { PlanTable } from "capscale" */
import { useState } from "preact/hooks";
import { t } from "../text/messages.js";
import { messageOr } from "../text/names.js";
import { formatNumber, formatPercent } from "../text/numbers.js";
import { Choice } from "../ui/choice.jsx";
import { DataTable } from "../ui/data-table.jsx";
import "../text/own-data.js";

/** Their cells are the core's own words. All other text is the user's. */
const WORDED = ["build", "open", "open_today", "kind", "direction"];

/** What a planner reads first. The other tables follow in the core's order. */
const LEADING = ["costs", "sites", "customers", "plants"];

/** A heading or a word may differ for one table or column. @param {string} kind @param {string} owner @param {string} name */
const wordFor = (kind, owner, name) =>
  messageOr(`plan.${kind}.${owner}.${name}`, messageOr(`plan.${kind}.${name}`, name));

/** @param {string} column @param {PlanTable["rows"][number][number]} cell */
function written(column, cell) {
  if (typeof cell === "number") return (column === "use" ? formatPercent : formatNumber)(cell);
  if (cell === null) return column === "capacity" || column === "supply" ? "∞" : "";
  return WORDED.includes(column) ? wordFor("word", column, cell) : cell;
}

/** @param {PlanTable} table */
const tableName = ({ name }) => messageOr(`plan.table.${name}`, name);

/** Without the links that carry nothing and cost nothing. @param {PlanTable} table */
function rowsToShow({ name, columns, rows }) {
  if (name !== "design") return rows;
  const signs = ["load", "fixed_cost", "modules"].map((column) => columns.indexOf(column));
  return rows.filter((row) => signs.some((index) => row[index]));
}

/** A product's number says nothing beside its name. @param {PlanTable} table @param {string} column */
function isRedundant({ name, columns, rows }, column) {
  const ids = columns.indexOf("commodity_id");
  return column === "commodity" && LEADING.includes(name) && rows.every((row) => row[ids]);
}

/** @param {{table: PlanTable, onDownload?: (table: PlanTable) => void}} props */
function Table({ table, onDownload }) {
  const rows = rowsToShow(table);
  const idle = table.rows.length - rows.length;
  const columns = table.columns.map((column, index) => ({
    heading: wordFor("column", table.name, column),
    numeric: rows.some((row) => typeof row[index] === "number"),
    cell: (/** @type {number} */ row) => written(column, rows[row][index]),
  }));
  return (
    <>
      <div class="row" style={{ justifyContent: "space-between" }}>
        <h3 style={{ margin: 0 }}>{tableName(table)}</h3>
        {onDownload && (
          <button type="button" class="link" onClick={() => onDownload(table)}>
            {t("plan.download-table")}
          </button>
        )}
      </div>
      <DataTable
        caption={tableName(table)}
        count={rows.length}
        columns={columns.filter((_, index) => !isRedundant(table, table.columns[index]))}
      />
      {table.name === "customers" && <p class="hint">{t("plan.customers.hint")}</p>}
      {idle > 0 && (
        <p class="hint">{t(onDownload ? "plan.idle" : "plan.idle-left-out", { count: idle })}</p>
      )}
    </>
  );
}

/**
 * Opens on the costs and the sites, or the links where there are no sites.
 * @param {{tables: PlanTable[], onDownload?: (table: PlanTable) => void}} props
 *   With `onDownload`, each table has a button for its CSV.
 */
export function PlanTables({ tables, onDownload }) {
  const [chosen, choose] = useState("costs");
  /** @param {string} name */
  const named = (name) => tables.filter((table) => table.name === name);
  const [built] = [...named("sites"), ...named("design")];
  const opening = [...named("costs"), built];
  const ordered = new Set([...LEADING.flatMap(named), ...tables]);
  const others = [...ordered].filter((table) => !opening.includes(table));
  const other = others.find(({ name }) => name === chosen);
  return (
    <div class="stack">
      <Choice
        label={t("table.choose")}
        value={other?.name ?? "costs"}
        options={[
          { value: "costs", label: t(`plan.opening.${built.name}`) },
          ...others.map((table) => ({ value: table.name, label: tableName(table) })),
        ]}
        onChange={choose}
      />
      {(other ? [other] : opening).map((table) => (
        <Table key={table.name} table={table} onDownload={onDownload} />
      ))}
    </div>
  );
}
