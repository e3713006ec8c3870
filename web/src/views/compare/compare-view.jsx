/** @import { Run } from "../../model/run" */
import { AxisChoice } from "../../figures/chart/axis-choice.jsx";
import { OverlayChart } from "../../figures/chart/overlay-chart.jsx";
import { gapBetween } from "../../model/gap.js";
import { MOST_RUNS } from "../../model/run-memory.js";
import { boundsAt, lastIteration } from "../../model/trace.js";
import { boundMethod } from "../../solver/methods.js";
import { chartAxis, chooseAxis, strongLpLevel } from "../../state/chart.js";
import { showView } from "../../state/page.js";
import { removeRun, runs, showRun } from "../../state/runs.js";
import { t } from "../../text/messages.js";
import { formatFixed, formatNumber, formatPercent } from "../../text/numbers.js";
import { DataTable } from "../../ui/data-table.jsx";
import { IconButton } from "../../ui/icon.jsx";
import { DesignPair } from "./design-pair.jsx";
import { compareMethods, sweepLambda } from "./experiments.js";
import { runLabels } from "./run-label.js";
import "./compare.css";

const EXPERIMENTS = {
  methods: () => compareMethods(["weak", "strong", "slope"]),
  lambda: () => sweepLambda([0.025, 0.1, 0.25, 0.5, 1]),
  bounds: () => compareMethods(["knapsack", "shortest-path", "weak"].map(boundMethod)),
};

/** @param {Run} run */
function watch({ id }) {
  showRun(id);
  showView("watch");
}

/** @param {{all: Run[], labels: string[]}} props */
function RunTable({ all, labels }) {
  const ends = all.map(({ result, rows }) => result ?? rows.at(-1));
  const bounds = all.map((run) => boundsAt(run, lastIteration(run.rows)));
  const upper = (/** @type {number} */ i) => bounds[i].upper;
  const lower = (/** @type {number} */ i) => bounds[i].lower;
  /** @param {number} i */
  const foundAt = (i) =>
    upper(i) === null ? null : all[i].rows.find((row) => row.upper_bound === upper(i))?.iteration;
  /** @param {number} i */
  const lowerText = (i) =>
    all[i].reported ? t("compare.reported", { value: lower(i) }) : formatNumber(lower(i));
  /** @param {string} name @param {(i: number) => string} cell */
  const numbers = (name, cell) => ({ heading: t(`column.${name}`), cell, numeric: true });
  const columns = [
    {
      heading: t("compare.run"),
      cell: (/** @type {number} */ i) => (
        <button type="button" class="cell-link" onClick={() => watch(all[i])}>
          {i + 1} {labels[i]}
        </button>
      ),
    },
    numbers("upper", (i) => formatNumber(upper(i))),
    numbers("lower", lowerText),
    numbers("gap", (i) => formatPercent(gapBetween(lower(i), upper(i)))),
    numbers("found-at", (i) => formatNumber(foundAt(i))),
    numbers("seconds", (i) => formatFixed(ends[i]?.seconds)),
    {
      heading: t("compare.remove"),
      numeric: true,
      cell: (/** @type {number} */ i) => (
        <IconButton
          icon="close"
          label={t("compare.remove-one", { number: i + 1 })}
          disabled={all[i].running}
          onClick={() => removeRun(all[i].id)}
        />
      ),
    },
  ];
  return <DataTable caption={t("compare.table")} columns={columns} count={all.length} />;
}

export function CompareView() {
  const all = runs.value.filter(({ rows }) => rows.length > 0);
  const labels = runLabels(all);
  return (
    <div class="view compare">
      <div class="row">
        <h2>{t("compare.title")}</h2>
        {Object.entries(EXPERIMENTS).map(([name, start]) => (
          <button key={name} type="button" onClick={start}>
            {t(`compare.experiment.${name}`)}
          </button>
        ))}
      </div>
      <div class="compare-top">
        <section class="panel overlay" aria-labelledby="overlay-title">
          <div class="pane-head">
            <h3 id="overlay-title">{t("compare.bounds")}</h3>
            <AxisChoice axis={chartAxis.value} onChange={chooseAxis} />
          </div>
          <OverlayChart
            series={all.map(({ rows }, i) => ({ label: labels[i], rows }))}
            axis={chartAxis.value}
            references={strongLpLevel.value}
          />
        </section>
        <div class="panel stack">
          <RunTable all={all} labels={labels} />
          <p class="hint">{t("compare.how", { most: MOST_RUNS })}</p>
        </div>
      </div>
      <DesignPair all={all} labels={labels} />
    </div>
  );
}
