// What the charts have in common: scales, axes and lines.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Axis, Reference, Row } from "../../model/types" */
import { ticks } from "d3-array";
import { t } from "../../text/messages.js";
import { formatNumber, formatTick } from "../../text/numbers.js";
import { textWidth } from "../../text/width.js";
import "./chart.css";

/** In rem. The heat map has the same sides, so that its columns stand under the chart's. */
export const MARGINS = { left: 4.75, right: 0.75, top: 1.5, bottom: 2.75 };
/** In rem, as in the stylesheet. */
const TICK_FONT_SIZE = 0.8125;
/** More points than this are no longer told apart. */
const MOST_POINTS = 500;
/** The axes that have only whole numbers. */
const COUNTED = ["iteration", "sites"];

/** @template T @param {T[]} all @param {number} most */
export function thinned(all, most = MOST_POINTS) {
  const stride = Math.ceil(all.length / most);
  return stride <= 1 ? all : all.filter((_, i) => i % stride === 0 || i === all.length - 1);
}

/** How far along an interval a value lies, held within 0 and 1.
 * @param {number[]} interval @param {number} value */
const shareOf = ([from, to], value) => Math.max(0, Math.min(1, (value - from) / (to - from)));

/**
 * @param {Row[]} ends the first and last rows of all that is drawn
 * @param {Axis} axis @param {[number, number]} range @param {Size} size
 * @param {number} [rightMargin] in rem
 */
export function plotFor(ends, axis, range, size, rightMargin) {
  const along = (/** @type {Row} */ row) => (axis === "time" ? row.seconds : row.iteration);
  const places = ends.map(along);
  const domain =
    axis === "time"
      ? [0, Math.max(...places) * 1.01 || 1]
      : [Math.min(...places) - 0.5, Math.max(...places) + 0.5];
  const frame = frameFor(axis, domain, range, size, rightMargin);
  return { ...frame, xOf: (/** @type {Row} */ row) => frame.x(along(row)) };
}

/**
 * @param {string} axis what runs along the bottom, whose name is the message `axis.NAME`
 * @param {number[]} domain @param {[number, number]} range @param {Size} size
 */
export function frameFor(axis, domain, range, { width, height, rem }, rightMargin = MARGINS.right) {
  const [left, right] = [MARGINS.left * rem, width - rightMargin * rem];
  const [top, bottom] = [MARGINS.top * rem, height - MARGINS.bottom * rem];
  const x = (/** @type {number} */ place) => left + (right - left) * shareOf(domain, place);
  const y = (/** @type {number} */ value) => bottom + (top - bottom) * shareOf(range, value);
  return { axis, domain, range, rem, left, right, top, bottom, x, y };
}

/** @typedef {ReturnType<typeof plotFor>} Plot */

/** The corners of a value that holds until the next row, and then to `end`.
 * @param {Plot} plot @param {Row[]} rows @param {"upper_bound" | "lower_bound"} key */
export function stairs(plot, rows, key, end = plot.right) {
  const known = rows.filter((row) => row[key] !== null);
  return known.flatMap((row, i) => {
    const y = plot.y(row[key] ?? 0);
    return [
      [plot.xOf(row), y],
      [i + 1 < known.length ? plot.xOf(known[i + 1]) : end, y],
    ];
  });
}

/** Lifts the pen along the plot's edge, where a value is off the scale.
 * @param {Plot} plot @param {number[][]} points */
export function pathThrough(plot, points) {
  const isOff = (/** @type {number} */ y) => y <= plot.top || y >= plot.bottom;
  return points
    .map(([x, y], i) => {
      const lifted = i === 0 || (isOff(y) && y === points[i - 1][1]);
      return `${lifted ? "M" : "L"}${x.toFixed(1)} ${y.toFixed(1)}`;
    })
    .join("");
}

/** @param {{plot: ReturnType<typeof frameFor>, references?: Reference[]}} props */
export function Axes({ plot, references = [] }) {
  const { x, y, left, right, top, bottom, rem } = plot;
  const xTicks = ticks(
    plot.domain[0],
    plot.domain[1],
    Math.max(2, (right - left) / (4.5 * rem)),
  ).filter((tick) => !COUNTED.includes(plot.axis) || Number.isInteger(tick));
  /** The last label may be wider than the margin. @param {number} tick */
  const labelX = (tick) =>
    Math.min(
      x(tick),
      right + (MARGINS.right - (textWidth(formatTick(tick)) * TICK_FONT_SIZE) / 2) * rem,
    );
  return (
    <g class="axes">
      {ticks(...plot.range, Math.max(2, (bottom - top) / (2.4 * rem))).map((tick) => (
        <g key={tick}>
          <path class="grid" d={`M${left} ${y(tick)}H${right}`} />
          <text x={left - 6} y={y(tick)} dy="0.33em" text-anchor="end">
            {formatTick(tick)}
          </text>
        </g>
      ))}
      <path
        class="baseline"
        d={`M${left} ${bottom}H${right}${xTicks.map((tick) => `M${x(tick)} ${bottom}v4`).join("")}`}
      />
      {xTicks.map((tick) => (
        <text key={tick} x={labelX(tick)} y={bottom + 1.05 * rem} text-anchor="middle">
          {formatTick(tick)}
        </text>
      ))}
      <text x={left - 6} y={top - 0.6 * rem} text-anchor="end">
        {t("axis.cost")}
      </text>
      <text x={(left + right) / 2} y={bottom + 2.3 * rem} text-anchor="middle">
        {t(`axis.${plot.axis}`)}
      </text>
      {references.map(({ value, label }) => (
        <g key={label}>
          <path class="reference" d={`M${left} ${y(value)}H${right}`} />
          <text x={right - 12} y={y(value) - 5} text-anchor="end" data-reference={value}>
            {label} {formatNumber(value)}
          </text>
        </g>
      ))}
    </g>
  );
}
