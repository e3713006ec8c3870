// The cost of the best design found for each value of a sweep, above its lower bound.
/** @import { Size } from "../../ui/use-size.js" */
import { least } from "../../model/plan/pointing.js";
import { t } from "../../text/messages.js";
import { formatNumber } from "../../text/numbers.js";
import { textWidth } from "../../text/width.js";
import { useSize } from "../../ui/use-size.js";
import { Axes, frameFor } from "../chart/plot.jsx";
import { Floor } from "../network/floor.js";
import { cross } from "./marks.jsx";
import "../../text/plan.js";
import "../legend/legend.css";
import "./sweep-curve.css";

/**
 * @typedef {{name: string, value: number, upper_bound: number | null, lower_bound: number | null,
 *   state?: string | null}} SweepPoint
 * @typedef {object} CurveProps
 * @property {"sites" | "budget" | "demand_factor"} parameter
 * @property {SweepPoint[]} points
 * @property {string | null} [selected] a point's name
 * @property {(name: string) => void} [onSelect]
 */

/** In rems, as in the stylesheet. */
const TYPE = 0.8125;

/** From the least to the greatest, with a share of that span to spare at each end.
 * @param {number[]} values @param {number} spare @returns {[number, number]} */
function spanOf(values, spare) {
  if (values.length === 0) return [0, 1];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = spare * Math.max(high - low, 0.01 * Math.abs(high)) || 1;
  return [low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin];
}

/** @param {number} cost */
const costText = (cost) => formatNumber(cost >= 1000 ? Math.round(cost) : cost);

/** @param {SweepPoint} point */
function summaryOf({ name, upper_bound: cost, lower_bound: bound, state }) {
  if (cost !== null) return t("sweep-curve.point", { name, cost, bound: formatNumber(bound) });
  return t(state === "infeasible" ? "sweep-curve.impossible" : "sweep-curve.missing", { name });
}

/** @param {CurveProps & {size: Size}} props */
function Curve({ parameter, points: given, selected, onSelect, size }) {
  const points = given.toSorted((a, b) => a.value - b.value);
  const costs = points.flatMap(({ upper_bound, lower_bound, state }) =>
    state === "infeasible" ? [] : [upper_bound ?? [], lower_bound ?? []].flat(),
  );
  const values = points.map(({ value }) => value);
  const plot = frameFor(parameter, spanOf(values, 0.12), spanOf(costs, 0.15), size);
  /** It breaks at a value without a figure. @param {"upper_bound" | "lower_bound"} key */
  const lineOf = (key) => {
    const known = points.map((point) => (point.state === "infeasible" ? null : point[key]));
    return known
      .map((cost, i) => {
        if (cost === null) return "";
        const [x, y] = [plot.x(values[i]), plot.y(cost)];
        if (known[i - 1] != null) return `L${x} ${y}`;
        return known[i + 1] == null ? `M${x - 8} ${y}h16` : `M${x} ${y}`;
      })
      .join("");
  };

  // The costs are written where they fit, the selected and the cheapest first.
  const cheapest = least(points, (point) => point.upper_bound ?? Infinity);
  const floor = new Floor(size);
  /** @type {Map<SweepPoint, {x: number, y: number}>} */
  const captions = new Map();
  for (const point of [points.find(({ name }) => name === selected), cheapest, ...points]) {
    if (point?.upper_bound == null || captions.has(point)) continue;
    const width = (textWidth(costText(point.upper_bound)) + 0.5) * TYPE * size.rem;
    const x = Math.max(
      plot.left + width / 2,
      Math.min(plot.x(point.value), plot.right - width / 2),
    );
    // In a valley, the line would cross a cost that is written above it.
    const place = points.indexOf(point);
    const [left, right] = [-1, 1].map((step) => points[place + step]?.upper_bound ?? 0);
    const isValley = left + right > 2 * point.upper_bound;
    const y = plot.y(point.upper_bound) + (isValley ? 1.6 : -1) * size.rem;
    const box = { x, y, width, height: size.rem };
    if (!floor.isFree(box)) continue;
    floor.take(box);
    captions.set(point, box);
  }

  return (
    <>
      <Axes plot={plot} />
      <path class="series upper" d={lineOf("upper_bound")} />
      <path class="series lower" d={lineOf("lower_bound")} />
      {points.map((point) => {
        const { name, upper_bound: cost, state } = point;
        const [x, y] = [plot.x(point.value), cost === null ? plot.bottom - 12 : plot.y(cost)];
        const caption = captions.get(point);
        /** @param {KeyboardEvent} event */
        const onKeyDown = (event) => {
          if (event.key !== "Enter" && event.key !== " ") return;
          event.preventDefault();
          onSelect?.(name);
        };
        return (
          // biome-ignore lint/a11y/useSemanticElements: SVG has no button
          <g
            key={name}
            class={point === cheapest ? "sweep-point cheapest" : "sweep-point"}
            role="button"
            tabindex={0}
            aria-label={summaryOf(point)}
            aria-pressed={name === selected}
            onClick={() => onSelect?.(name)}
            onKeyDown={onKeyDown}
          >
            <title>{summaryOf(point)}</title>
            <circle class="sweep-reach" cx={x} cy={y} r="13" />
            {state === "infeasible" ? (
              <path class="sweep-impossible" d={cross({ x, y, radius: 4 })} />
            ) : (
              <circle class={cost === null ? "sweep-missing" : "sweep-cost"} cx={x} cy={y} r="5" />
            )}
            {caption && cost !== null && (
              <text x={caption.x} y={caption.y}>
                {costText(cost)}
              </text>
            )}
          </g>
        );
      })}
    </>
  );
}

/** @param {CurveProps} props */
export function SweepCurve(props) {
  const { ref, size } = useSize();
  const without = props.points.filter(({ upper_bound }) => upper_bound === null);
  const keys = {
    cost: <path class="series upper" d="M0 6h22" />,
    bound: <path class="series lower" d="M0 6h22" />,
    impossible: without.some(({ state }) => state === "infeasible") && (
      <path class="sweep-impossible" d={cross({ x: 11, y: 6, radius: 4 })} />
    ),
    missing: without.some(({ state }) => state !== "infeasible") && (
      <circle class="sweep-missing" cx="11" cy="6" r="4.5" />
    ),
  };
  const label = t("sweep-curve.label", { parameter: t(`axis.${props.parameter}`) });
  return (
    <div class="chart sweep-curve" data-testid="sweep-curve">
      <div class="chart-area" ref={ref}>
        {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset */}
        <svg role="group" aria-label={label}>
          {size.width > 0 && <Curve {...props} size={size} />}
        </svg>
      </div>
      <ul class="legend">
        {Object.entries(keys).map(
          ([key, swatch]) =>
            swatch && (
              <li key={key}>
                <svg viewBox="0 0 22 12" aria-hidden="true">
                  {swatch}
                </svg>
                {t(`sweep-curve.key.${key}`)}
              </li>
            ),
        )}
      </ul>
    </div>
  );
}
