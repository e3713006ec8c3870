// One round of column generation: each arc's length at the LP's prices, and the LP's paths.
import { useState } from "preact/hooks";
import { Network } from "../../../figures/network/network.jsx";
import { totalDemand } from "../../../model/network.js";
import { t } from "../../../text/messages.js";
import { DataTable } from "../../../ui/data-table.jsx";
import { Slider } from "../../../ui/slider.jsx";
import { written } from "../solving/blanks.js";
import { evaluate } from "../solving/expression.js";
import { iterationOf } from "../solving/findings.js";

/** @import { ArcStyle, Instance } from "../../../model/types" */
/** @import { Figure } from "../../../storage/lesson.js" */
/** @typedef {import("capscale").PathColumn} Path */

/** @param {Instance} instance @param {Path} path */
const routeOf = ({ arcs }, path) =>
  [arcs[path.arcs[0] - 1]?.from, ...path.arcs.map((arc) => arcs[arc - 1].to)].join("→");

/** @param {{figure: Extract<Figure, {kind: "paths"}>, scope: import("../solving/expression.js").Scope, name: string}} props */
export function PathsFigure({ figure, scope, name }) {
  const { instance, iterations } = evaluate(figure.run, scope);
  const [round, setRound] = useState(() => iterationOf(figure, scope) ?? 1);
  const row = evaluate(`${figure.run}.iterations[${round}]`, scope);
  /** @type {Path[]} */
  const paths = row.paths
    .filter((/** @type {Path} */ path) => figure.found || !path.fresh)
    .toSorted((/** @type {Path} */ a, /** @type {Path} */ b) => a.commodity - b.commodity);
  const fresh = new Set(paths.flatMap((path) => (path.fresh ? path.arcs : [])));

  /** @param {number} arc @returns {ArcStyle} */
  function arcStyle(arc) {
    const [load, price] = [row.loads?.[arc] ?? 0, row.prices[arc]];
    const { unit_cost, fixed_cost, capacity } = instance.arcs[arc];
    const cost = written(unit_cost + fixed_cost / (capacity ?? totalDemand(instance)));
    const label = price > 1e-6 ? `${cost}+${written(price)}` : cost;
    if (load > 1e-6) return { load, label };
    return fresh.has(arc + 1) ? { label, openness: 0.5 } : { label, tone: "plain" };
  }
  /** @param {string} column @param {(path: Path) => string} cell @param {boolean} [numeric] */
  const columnOf = (column, cell, numeric) => ({
    heading: t(`paths.${column}`),
    cell: (/** @type {number} */ index) => cell(paths[index]),
    numeric,
  });
  const columns = [
    columnOf("path", (path) => routeOf(instance, path)),
    columnOf("flow", (path) => (path.fresh ? t("paths.fresh") : written(path.flow)), true),
    columnOf("length", (path) => written(path.length), true),
  ];
  return (
    <>
      <div class="lesson-twin lesson-listed">
        <div class="lesson-plot">
          <Network instance={instance} label={name} arcStyle={arcStyle} />
        </div>
        <DataTable caption={t("paths.table")} columns={columns} count={paths.length} />
      </div>
      {figure.slider && (
        <Slider
          label={t("paths.round", { round, count: iterations.length })}
          value={round}
          count={iterations.length}
          onChange={setRound}
        />
      )}
      <p class="hint">
        {t("paths.key")} {fresh.size > 0 && t("paths.key.fresh")}
      </p>
    </>
  );
}
