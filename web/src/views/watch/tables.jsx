// The facts of the figures, as tables.
/** @import { Column } from "../../ui/data-table.jsx" */
/** @import { Row } from "../../model/types" */
import { seeksOnlyABound } from "../../figures/chart/bounds-chart.jsx";
import { formatLoad } from "../../figures/network/arc-styles.js";
import { demandOf, existingOf, featuresOf } from "../../model/network.js";
import { owned } from "../../model/owned.js";
import {
  selectArc,
  selectCommodity,
  selectedArc,
  selectedCommodity,
} from "../../state/instance.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { goTo, iteration } from "../../state/timeline.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName, listOf, phaseName } from "../../text/names.js";
import { formatFixed, formatNumber } from "../../text/numbers.js";
import { Choice } from "../../ui/choice.jsx";
import { DataTable } from "../../ui/data-table.jsx";
import { picture, scene } from "./moment.js";

const [shownTable, showTable] = owned(/** @type {keyof typeof TABLES} */ ("iterations"));

/** @param {string} name @param {Column["cell"]} cell @returns {Column} */
const words = (name, cell) => ({ heading: t(`column.${name}`), cell });
/** @param {string} name @param {Column["cell"]} cell @returns {Column} */
const numbers = (name, cell) => ({ ...words(name, cell), numeric: true });

/** @param {string} text @param {() => void} onClick */
const link = (text, onClick) => (
  <button type="button" class="cell-link" onClick={onClick}>
    {text}
  </button>
);

function IterationTable() {
  const rows = shownRun.value?.rows ?? [];
  /** @param {keyof Row} key @param {Column} column */
  const ifAny = (key, column) => (rows.some((row) => row[key] !== null) ? [column] : []);
  /** @param {Row} row */
  const tried = (row) =>
    row.outcome === "infeasible" ? t("table.infeasible") : formatNumber(row.candidate);
  const relaxation = seeksOnlyABound(rows) ? "lagrangian" : "relaxation";
  const columns = [
    words("number", (i) => link(String(rows[i].iteration), () => goTo(rows[i].iteration))),
    words("phase", (i) => phaseName(rows[i].phase)),
    numbers(shownRun.value?.reported ? "lower-reported" : "lower", (i) =>
      formatNumber(rows[i].lower_bound),
    ),
    numbers("upper", (i) => formatNumber(rows[i].upper_bound)),
    numbers("tried", (i) => tried(rows[i])),
    ...ifAny(
      "threshold",
      numbers("threshold", (i) => formatFixed(rows[i].threshold)),
    ),
    numbers(relaxation, (i) => formatNumber(rows[i].relaxation)),
    numbers("seconds", (i) => formatFixed(rows[i].seconds)),
  ];
  const current = rows.length > 0 ? iteration.value - rows[0].iteration : null;
  return (
    <DataTable caption={t("table.iterations")} {...{ columns, current }} count={rows.length} />
  );
}

function ArcTable() {
  const shown = runInstance.value;
  const { arcs } = shown;
  const { arcStyle } = scene.value;
  const { existing, modules } = featuresOf(shown);
  const columns = [
    words("number", (arc) => arc + 1),
    words("arc", (arc) => link(arcName(shown, arc), () => selectArc(arc))),
    numbers("fixed-cost", (arc) => formatNumber(arcs[arc].fixed_cost)),
    numbers("unit-cost", (arc) => formatNumber(arcs[arc].unit_cost)),
    numbers("capacity", (arc) => formatNumber(arcs[arc].capacity ?? Infinity)),
    ...(existing ? [numbers("existing", (arc) => formatNumber(existingOf(arcs[arc])))] : []),
    ...(modules ? [numbers("modules", (arc) => arcStyle?.(arc).badge)] : []),
    numbers("scaled", (arc) => formatNumber(arcStyle?.(arc).capacity)),
    numbers("openness", (arc) => formatFixed(arcStyle?.(arc).openness)),
    numbers("flow", (arc) => formatNumber(arcStyle?.(arc).load)),
  ];
  const { bottleneck, failed } = picture.value;
  if (bottleneck.length > 0) {
    columns.push(
      words(failed ? "failed" : "bottleneck", (arc) =>
        bottleneck.includes(arc) ? t("table.yes") : "",
      ),
    );
  }
  const current = selectedArc.value;
  return <DataTable caption={t("table.arcs")} {...{ columns, current }} count={arcs.length} />;
}

function DemandTable() {
  const shown = runInstance.value;
  const { flows, design } = scene.value;
  /** @param {number} k */
  const arcsUsed = (k) => {
    if (!flows) return formatNumber(null);
    const own = [...flows.arcs.keys()].filter((i) => flows.commodities[i] === k);
    const parts = own.map((i) => {
      const [{ from, to }, amount] = [shown.arcs[flows.arcs[i]], flows.amounts[i]];
      return `${(amount < 0 ? [to, from] : [from, to]).join(" → ")}: ${formatLoad(Math.abs(amount))}`;
    });
    return listOf(parts, parts.length);
  };
  /** @param {number} k */
  const unserved = (k) =>
    design?.unserved?.reduce((sum, each) => sum + (each.commodity === k + 1 ? each.amount : 0), 0);
  const columns = [
    words("number", (k) => k + 1),
    words("demand", (k) => link(commodityName(shown, k), () => selectCommodity(k))),
    numbers("amount", (k) => formatNumber(demandOf(shown.commodities[k]))),
    ...(featuresOf(shown).penalty ? [numbers("unserved", (k) => formatNumber(unserved(k)))] : []),
    words("route", arcsUsed),
  ];
  const [count, current] = [shown.commodities.length, selectedCommodity.value];
  return <DataTable caption={t("table.demands")} {...{ columns, count, current }} />;
}

const TABLES = { iterations: IterationTable, arcs: ArcTable, demands: DemandTable };

export function Tables() {
  const Table = TABLES[shownTable.value];
  const names = /** @type {(keyof typeof TABLES)[]} */ (Object.keys(TABLES));
  return (
    <section class="panel stack" aria-labelledby="tables-title">
      <div class="pane-head">
        <h2 id="tables-title">{t("table.title")}</h2>
        <Choice
          label={t("table.choose")}
          value={shownTable.value}
          options={names.map((value) => ({ value, label: t(`table.${value}`) }))}
          onChange={(value) => showTable(value)}
        />
      </div>
      <Table />
    </section>
  );
}
