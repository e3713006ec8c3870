// Several runs' bounds on one chart. Colour still tells the bounds apart, so each run has a dash
// pattern of its own and its name at the end of its line.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Axis, Reference, Row } from "../../model/types" */
/** @import { Plot } from "./plot.jsx" */
import { t } from "../../text/messages.js";
import { useSize } from "../../ui/use-size.js";
import { Legend } from "../legend/legend.jsx";
import { Axes, pathThrough, plotFor, stairs, thinned } from "./plot.jsx";
import { distinctUpperBounds, valueRange } from "./value-range.js";

/** @typedef {{label: string, rows: Row[]}} Series */
/** @typedef {{series: Series[], axis?: Axis, references?: Reference[]}} OverlayProps */

const DASHES = ["none", "8 3", "2 3", "11 3 2 3", "4 4", "14 6", "6 2 2 2 2 2", "2 7"];
const BOUNDS = /** @type {const} */ (["upper_bound", "lower_bound"]);

/** Each line's name, moved just enough not to cover another. @param {Plot} plot @param {Series[]} series */
function placeNames(plot, series) {
  const names = series
    .flatMap(({ label, rows }, run) =>
      BOUNDS.flatMap((key) => {
        const last = rows[rows.length - 1];
        if (last[key] === null) return [];
        const y = plot.y(last[key]);
        return [{ label, run, key, from: plot.xOf(last), y, at: y }];
      }),
    )
    .sort((a, b) => a.y - b.y);
  const pitch = 0.85 * plot.rem;
  let free = Number.NEGATIVE_INFINITY;
  for (const name of names) free = name.at = Math.max(name.y, free + pitch);
  free = plot.bottom + 2 * pitch;
  for (const name of names.toReversed()) free = name.at = Math.min(name.at, free - pitch);
  return names;
}

/** @param {OverlayProps & {size: Size}} props */
function OverlayDrawing({ series, axis = "iteration", references = [], size }) {
  const lasts = series.map(({ rows }) => rows[rows.length - 1]);
  const boundsOf = (/** @type {Row} */ row) => [row.upper_bound, row.lower_bound];
  const range = valueRange(
    series.flatMap(({ rows }) => [
      ...distinctUpperBounds(rows),
      ...thinned(rows).map((row) => row.lower_bound),
    ]),
    [...lasts.flatMap(boundsOf), ...references.map(({ value }) => value)],
  );
  // On a narrow screen the runs go by their numbers in the table.
  const named = size.width > 30 * size.rem;
  const ends = [...series.map(({ rows }) => rows[0]), ...lasts];
  const plot = plotFor(ends, axis, range, size, named ? 9.5 : 2);
  return (
    <>
      <Axes plot={plot} references={references} />
      {placeNames(plot, series).map(({ label, run, key, from, y, at }) => (
        <g key={`${run} ${key}`} data-series={key}>
          <path class="leader" d={`M${from} ${y}H${plot.right}l10 ${at - y}`} />
          <path
            class={key === "upper_bound" ? "series upper" : "series lower overlaid"}
            style={{ strokeDasharray: DASHES[run % DASHES.length] }}
            d={pathThrough(plot, stairs(plot, thinned(series[run].rows), key, from + 3))}
          />
          <text class={`series-name ${key}`} x={plot.right + 13} y={at} dy="0.33em">
            {named ? `${run + 1} ${label}` : run + 1}
          </text>
        </g>
      ))}
    </>
  );
}

/** Fills its parent. @param {OverlayProps} props */
export function OverlayChart({ series, ...rest }) {
  const { ref, size } = useSize();
  const begun = series.filter(({ rows }) => rows.length > 0);
  return (
    <div class="chart">
      <div class="chart-area" ref={ref}>
        <svg role="img" aria-label={t("figure.overlay")}>
          {size.width > 0 && begun.length > 0 && (
            <OverlayDrawing series={begun} {...rest} size={size} />
          )}
        </svg>
      </div>
      <Legend keys={["upper-of-run", "lower-of-run"]} />
    </div>
  );
}
