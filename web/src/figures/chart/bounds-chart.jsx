// One run's bounds, with the gap between them, the designs tried and the relaxation's value.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { LegendKey } from "../legend/legend.jsx" */
/** @import { Axis, Reference, Row } from "../../model/types" */
/** @import { Plot } from "./plot.jsx" */
/** @import { Program } from "../../model/programs.js" */
import { useMemo } from "preact/hooks";
import { t } from "../../text/messages.js";
import { useSize } from "../../ui/use-size.js";
import { Legend } from "../legend/legend.jsx";
import { Axes, pathThrough, plotFor, stairs, thinned } from "./plot.jsx";
import { distinctUpperBounds, valueRange } from "./value-range.js";

/**
 * @typedef {object} ChartProps
 * @property {Row[]} rows
 * @property {number} [current] the iteration to mark; later ones are faded
 * @property {Axis} [axis]
 * @property {Reference[]} [references] levels to rule across the chart
 * @property {boolean} [reported] whether the lower bound is only somebody's word
 * @property {Program} [program] for the name of its relaxation
 */

/** @param {Row[]} rows @param {Reference[]} references */
function rangeOf(rows, references) {
  const last = rows.at(-1);
  const values = [
    ...distinctUpperBounds(rows),
    ...thinned(rows).flatMap((row) => [row.lower_bound, row.relaxation, row.candidate]),
  ];
  const levels = references.map(({ value }) => value);
  return valueRange(values, [last?.upper_bound ?? null, last?.lower_bound ?? null, ...levels]);
}

/** @param {Row[]} rows @param {Reference[]} references @param {Axis} axis @param {Size} size */
const plotOf = (rows, references, axis, size) =>
  plotFor([rows[0], rows[rows.length - 1]], axis, rangeOf(rows, references), size);

/** Every relaxation of such a run is a bound. @param {Row[]} rows */
export const seeksOnlyABound = (rows) => ["ascent", "lp"].includes(rows[0]?.phase);

/** @param {ChartProps} props @returns {LegendKey[]} */
export function boundsLegend({ rows, references = [], program, reported }) {
  const [, top] = rangeOf(rows, references);
  const relaxation = seeksOnlyABound(rows) ? "lagrangian" : "scaled-lp";
  /** @type {[LegendKey, (row: Row) => boolean][]} */
  const tests = [
    ["upper", (row) => row.upper_bound !== null],
    [reported ? "lower-reported" : "lower", (row) => row.lower_bound !== null],
    ["gap", (row) => row.upper_bound !== null && row.lower_bound !== null],
    [program?.mixed ? "relaxation" : relaxation, (row) => row.relaxation !== null],
    ["feasible", (row) => row.candidate !== null],
    ["infeasible", (row) => row.outcome === "infeasible"],
    ["off-scale", (row) => row.candidate !== null && row.candidate > top],
  ];
  return tests.filter(([, test]) => rows.some(test)).map(([key]) => key);
}

/** @param {Plot} plot @param {Row[]} all */
function drawSeries(plot, all) {
  const rows = thinned(all);
  const both = rows.filter((row) => row.upper_bound !== null && row.lower_bound !== null);
  const gap = [
    ...stairs(plot, both, "upper_bound"),
    ...stairs(plot, both, "lower_bound").reverse(),
  ];
  const relaxed = rows.filter((row) => row.relaxation !== null);
  const tries = thinned(all.filter((row) => row.candidate !== null));
  const misses = thinned(all.filter((row) => row.outcome === "infeasible"));
  const r = Math.max(1.4, Math.min(0.17 * plot.rem, (plot.right - plot.left) / rows.length / 2));

  /** @param {Row[]} marked @param {(x: number, row: Row) => string} shape */
  const marks = (marked, shape) => marked.map((row) => shape(plot.xOf(row), row)).join("");
  const isOff = (/** @type {Row} */ row) => (row.candidate ?? 0) > plot.range[1];
  const rings = marks(
    tries.filter((row) => !isOff(row)),
    (x, row) => `M${x - r} ${plot.y(row.candidate ?? 0)}a${r} ${r} 0 1 0 0 -0.01z`,
  );
  const strip = plot.top - 0.85 * plot.rem;
  const crosses = marks(
    misses,
    (x) => `M${x - r} ${strip - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
  );
  const arrows = marks(tries.filter(isOff), (x) => `M${x} ${plot.top - 7}l3.5 6h-7z`);
  const relaxation = relaxed.map((row) => [plot.xOf(row), plot.y(row.relaxation ?? 0)]);
  return (
    <g>
      <polygon class="gap" points={gap.join(" ")} />
      <path class="series relaxation" d={pathThrough(plot, relaxation)} />
      <path class="try-feasible" d={rings} />
      <path class="try-infeasible" d={crosses} />
      <path class="off-scale" d={arrows} />
      <path class="series upper" d={pathThrough(plot, stairs(plot, rows, "upper_bound"))} />
      <path class="series lower" d={pathThrough(plot, stairs(plot, rows, "lower_bound"))} />
    </g>
  );
}

/** @param {{plot: Plot, row: Row}} props */
function Cursor({ plot, row }) {
  const x = plot.xOf(row);
  const { upper_bound: upper, lower_bound: lower } = row;
  return (
    <g>
      <path class="cursor" d={`M${x} ${plot.top - 0.4 * plot.rem}V${plot.bottom}`} />
      {lower !== null && <circle class="now lower" cx={x} cy={plot.y(lower)} r="4" />}
      {upper !== null && <circle class="now upper" cx={x} cy={plot.y(upper)} r="4" />}
    </g>
  );
}

/** @type {Reference[]} */
const NO_REFERENCES = [];

/** @param {ChartProps & {size: Size}} props */
export function BoundsDrawing({ rows, current, axis = "iteration", size, ...rest }) {
  const { references = NO_REFERENCES } = rest;
  const drawn = useMemo(() => {
    const plot = rows.length > 0 && plotOf(rows, references, axis, size);
    return plot && { plot, series: drawSeries(plot, rows) };
  }, [rows, references, axis, size]);
  if (!drawn) return null;
  const { plot, series } = drawn;
  const row = current === undefined ? undefined : rows[current - rows[0].iteration];
  const veiled = row && row !== rows.at(-1) ? plot.xOf(row) + 3 : null;
  return (
    <>
      <Axes plot={plot} references={references} />
      {series}
      {veiled && (
        <path class="veil" d={`M${veiled} 0H${plot.right + 2}V${plot.bottom - 1}H${veiled}z`} />
      )}
      {row && <Cursor plot={plot} row={row} />}
    </>
  );
}

/**
 * Fills its parent. Any children stand in the corner beside the axis's name.
 * @param {ChartProps & {onSeek?: (iteration: number) => void,
 *   children?: import("preact").ComponentChildren}} props
 */
export function BoundsChart({ onSeek, children, ...chart }) {
  const { rows, axis = "iteration", references = NO_REFERENCES, program, reported } = chart;
  const { ref, size } = useSize();
  const legend = useMemo(() => boundsLegend(chart), [rows, references, program, reported]);

  /** @param {PointerEvent & {currentTarget: Element}} event */
  const seek = (event) => {
    if (!onSeek || event.buttons !== 1 || rows.length === 0) return;
    const x = event.clientX - event.currentTarget.getBoundingClientRect().left;
    const plot = plotOf(rows, references, axis, size);
    const distance = (/** @type {Row} */ row) => Math.abs(plot.xOf(row) - x);
    onSeek(rows.reduce((a, b) => (distance(b) < distance(a) ? b : a)).iteration);
  };

  return (
    <div class="chart">
      <div class="chart-area" ref={ref}>
        <svg role="img" aria-label={t("figure.chart")} onPointerDown={seek} onPointerMove={seek}>
          {size.width > 0 && <BoundsDrawing {...chart} size={size} />}
        </svg>
        {children}
      </div>
      <Legend keys={legend} />
    </div>
  );
}
