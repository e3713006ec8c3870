// The best design as a planner's tables, which are those that `--out` writes.
/** @import { PlanTable } from "capscale" */
/** @import { Result } from "../../model/types" */
import { strToU8, zipSync } from "fflate";
import { useState } from "preact/hooks";
import { planOf } from "../../solver/client.js";
import { useAnswer } from "../../solver/use-answer.js";
import { fileStem } from "../../state/file-name.js";
import { runInstance } from "../../state/runs.js";
import { t } from "../../text/messages.js";
import { messageOr } from "../../text/names.js";
import { formatNumber, formatPercent } from "../../text/numbers.js";
import { Choice } from "../../ui/choice.jsx";
import { DataTable } from "../../ui/data-table.jsx";
import { download } from "../../ui/download.js";
import { Icon } from "../../ui/icon.jsx";
import { Ignored } from "./ignored.jsx";
import { resultText } from "./result-text.js";
import "../../text/own-data.js";

/** Their cells are the core's own words. All other text is the user's. */
const WORDED = ["build", "open", "kind", "direction"];

/** @param {string} column @param {PlanTable["rows"][number][number]} cell */
function written(column, cell) {
  if (typeof cell === "number") return (column === "use" ? formatPercent : formatNumber)(cell);
  if (cell === null) return column === "capacity" ? "∞" : "";
  return WORDED.includes(column) ? messageOr(`plan.word.${cell}`, cell) : cell;
}

/** @param {string} name */
const tableName = (name) => messageOr(`plan.table.${name}`, name);

/** @param {{table: PlanTable}} props */
function Table({ table: { name, columns, rows: all } }) {
  const [build, load] = ["build", "load"].map((column) => columns.indexOf(column));
  const rows = name === "design" ? all.filter((row) => row[build] === "yes" || row[load]) : all;
  return (
    <>
      <DataTable
        caption={tableName(name)}
        count={rows.length}
        columns={columns.map((column, index) => ({
          heading: messageOr(`plan.column.${column}`, column),
          numeric: rows.some((row) => typeof row[index] === "number"),
          cell: (row) => written(column, rows[row][index]),
        }))}
      />
      {rows.length < all.length && (
        <p class="hint">{t("plan.idle", { count: all.length - rows.length })}</p>
      )}
    </>
  );
}

/** @param {PlanTable[]} tables @param {Result} result */
function downloadAll(tables, result) {
  const texts = [
    ...tables.map(({ name, csv }) => [`${name}.csv`, csv]),
    ["result.json", resultText(result)],
  ];
  const zip = zipSync(Object.fromEntries(texts.map(([name, text]) => [name, strToU8(text)])));
  download(`${fileStem()}-plan.zip`, Uint8Array.from(zip), "application/zip");
}

/** @param {{result: Result}} props */
export function Plan({ result }) {
  const { value, error } = useAnswer(() => planOf(runInstance.value, result), result);
  const [name, setName] = useState("design");
  if (error)
    return (
      <p class="banner error" role="alert">
        {error.message}
      </p>
    );
  if (!value) return <p aria-busy="true">{t("plan.working")}</p>;
  const { tables } = value;
  const table = tables.find((each) => each.name === name) ?? tables[0];
  const { upper_bound: cost, status } = result;
  return (
    <>
      <p>{t(status === "optimal" ? "plan.optimal" : "plan.feasible", { cost })}</p>
      <Ignored />
      <div class="row">
        <button type="button" class="primary" onClick={() => downloadAll(tables, result)}>
          <Icon name="download" />
          {t("plan.download")}
        </button>
        <button
          type="button"
          onClick={() => download(`${fileStem()}-${table.name}.csv`, table.csv, "text/csv")}
        >
          {t("plan.download-table")}
        </button>
      </div>
      <Choice
        label={t("table.choose")}
        value={table.name}
        options={tables.map((each) => ({ value: each.name, label: tableName(each.name) }))}
        onChange={setName}
      />
      <Table key={table.name} table={table} />
    </>
  );
}
