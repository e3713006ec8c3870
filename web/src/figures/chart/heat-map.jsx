// Arc × iteration. Where a method converges, every row ends either blank or solid.
/** @import { Trace } from "../../model/trace.js" */
/** @import { Instance, Row } from "../../model/types" */
import { ticks } from "d3-array";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { isTwoWay } from "../../model/network.js";
import { t } from "../../text/messages.js";
import { isDark } from "../../ui/appearance.js";
import { useSize } from "../../ui/use-size.js";
import { heatCells } from "./heat-cells.js";
import { MARGINS, thinned } from "./plot.jsx";

const MOST_LINES = 600;
/** In rem: the least height of a line that has its arc's name beside it. */
const NAMED_LINE = 0.6;
/** In rem: the strip that holds the iterations' numbers. */
const NUMBERS = 1.1;
/** The margin holds two names of this many letters. */
const LETTERS = 6;

/** @param {Instance} instance @param {number} arc */
function briefName({ arcs }, arc) {
  const { from, to } = arcs[arc];
  /** @param {string} name @param {string} other */
  const cut = (name, other) =>
    [...name].slice(0, Math.max(LETTERS, 2 * LETTERS - other.length)).join("");
  return `${cut(from, to)}${isTwoWay(arcs[arc]) ? "↔" : "→"}${cut(to, from)}`;
}

/** @param {HTMLCanvasElement} canvas @param {(ArrayLike<number> | null)[]} columns @param {number[]} arcs */
function paint(canvas, columns, arcs) {
  canvas.width = columns.length;
  canvas.height = arcs.length;
  const context = canvas.getContext("2d");
  if (!context || arcs.length === 0) return;
  const [red, green, blue] = (getComputedStyle(canvas).color.match(/\d+/g) ?? []).map(Number);
  const image = context.createImageData(columns.length, arcs.length);
  let at = 0;
  for (const arc of arcs) {
    for (const column of columns) {
      image.data[at++] = red;
      image.data[at++] = green;
      image.data[at++] = blue;
      image.data[at++] = 255 * (column?.[arc] ?? 0);
    }
  }
  context.putImageData(image, 0, 0);
}

/**
 * Fills its parent, or is absent for a method that has nothing to put in it. It is `numbered` where
 * no chart above it gives the iterations.
 * @param {{instance: Instance, rows: Row[], trace: Trace, current?: number, numbered?: boolean,
 *   selectedArc?: number | null, onSeek?: (iteration: number, arc: number) => void}} props
 */
export function HeatMap(props) {
  const { instance, rows, trace } = props;
  const cells = useMemo(() => heatCells(instance, rows, trace), [instance.arcs, rows, trace]);
  return cells.arcs.length > 0 ? <HeatDrawing {...props} cells={cells} /> : null;
}

/** @param {Parameters<typeof HeatMap>[0] & {cells: ReturnType<typeof heatCells>}} props */
function HeatDrawing({ instance, rows, current, numbered, selectedArc, onSeek, cells }) {
  const { ref, size } = useSize();
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const arcs = useMemo(() => thinned(cells.arcs, MOST_LINES), [cells]);
  useEffect(() => {
    if (canvas.current) paint(canvas.current, cells.columns, arcs);
  }, [cells, isDark.value]);

  const left = MARGINS.left * size.rem;
  const width = Math.max(0, size.width - left - MARGINS.right * size.rem);
  const height = Math.max(0, size.height - (numbered ? NUMBERS * size.rem : 0));
  const pitch = height / arcs.length;
  const selectedLine = arcs.indexOf(selectedArc ?? -1);
  const first = rows[0].iteration;
  const x = (/** @type {number} */ iteration) =>
    left + (width * (iteration - first + 0.5)) / rows.length;
  const numbers = numbered
    ? ticks(first, first + rows.length - 1, Math.max(2, width / (4.5 * size.rem))).filter(
        Number.isInteger,
      )
    : [];
  const name = t(cells.ofOpenness ? "heat.openness" : "heat.load");

  /** @param {MouseEvent & {currentTarget: Element}} event */
  const seek = (event) => {
    const frame = event.currentTarget.getBoundingClientRect();
    const column = Math.floor(((event.clientX - frame.left - left) / width) * rows.length);
    const arc = arcs[Math.floor((event.clientY - frame.top) / pitch)];
    if (arc !== undefined) onSeek?.(rows[column]?.iteration ?? current ?? 1, arc);
  };

  return (
    <div class="chart heat-map">
      <div class="heat-head">
        <span>{name}</span>
        <span class="heat-key" aria-hidden="true">
          0<i />1
        </span>
      </div>
      <div class="chart-area" ref={ref}>
        <canvas
          ref={canvas}
          style={{ left: `${left}px`, width: `${width}px`, height: `${height}px` }}
        />
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the timeline and the arcs do the same */}
        <svg class="axes" role="img" aria-label={name} onClick={seek}>
          {pitch >= NAMED_LINE * size.rem ? (
            arcs.map((arc, line) => (
              <g key={arc} transform={`translate(${left} ${line * pitch})`}>
                <path class="heat-rule" d={`M0 0h${width}`} />
                <text class="heat-name" x="-5" y={pitch / 2} dy="0.33em" text-anchor="end">
                  {briefName(instance, arc)}
                </text>
              </g>
            ))
          ) : (
            <text x={left - 6} y={height / 2} text-anchor="end">
              <tspan dy="-0.2em">{t("heat.arcs", { count: cells.arcs.length })}</tspan>
              <tspan x={left - 6} dy="1.15em">
                {t("heat.ever-used")}
              </tspan>
            </text>
          )}
          {numbers.map((iteration) => (
            <text
              key={iteration}
              class="heat-iteration"
              x={x(iteration)}
              y={size.height - 2}
              text-anchor="middle"
            >
              {iteration}
            </text>
          ))}
          {selectedLine >= 0 && (
            <rect class="cursor" x={left} y={selectedLine * pitch} width={width} height={pitch} />
          )}
          {current !== undefined && <path class="cursor" d={`M${x(current)} 0v${height}`} />}
        </svg>
      </div>
    </div>
  );
}
