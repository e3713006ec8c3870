// The arcs: a pale band for the capacity, a tinted one for the scaled capacity, and on top a line
// as wide as the flow and as solid as the arc is open.
/** @import { ArcStyle, Instance } from "../../model/types" */
/** @import { Curve, Marks } from "./geometry.js" */
import { useMemo } from "preact/hooks";
import { textWidth } from "../../text/width.js";
import { HAIR } from "./scene.js";

/** In pixels: the least width of an open arc. */
const THINNEST = { sparse: 2, dense: 0.9, idleInDense: 0.6 };
const BAND_STEP = 0.25;
const ARROW_AT = 0.7;
const LABEL_AT = 0.42;

/** @param {Curve} curve @param {number} size */
function arrowhead(curve, size) {
  const { x, y, angle } = curve.at(ARROW_AT);
  /** @param {number} turn @param {number} reach */
  const corner = (turn, reach) =>
    `${(x + reach * Math.cos(angle + turn)).toFixed(1)} ${(y + reach * Math.sin(angle + turn)).toFixed(1)}`;
  return `M${corner(0, size * 1.2)}L${corner(2.2, size)}L${corner(-2.2, size)}Z`;
}

/**
 * One path for each look, since the browser's time goes by the element.
 * @template Look
 * @param {number[]} arcs @param {(arc: number) => Look} lookOf @param {(arc: number) => string} pathOf
 */
function merged(arcs, lookOf, pathOf) {
  /** @type {Map<Look, string>} */
  const paths = new Map();
  for (const arc of arcs) {
    const look = lookOf(arc);
    paths.set(look, (paths.get(look) ?? "") + pathOf(arc));
  }
  return [...paths];
}

/** Widths are in proportion to amounts. No arc needs more room than all the demand together.
 * @param {Instance} instance @param {Marks} marks */
function widthScale({ arcs, commodities }, { widest }) {
  const demand = commodities.reduce((sum, commodity) => sum + commodity.demand, 0) || Infinity;
  const capacities = arcs.map(({ capacity }) => Math.min(capacity ?? demand, demand));
  const largest = capacities.reduce((a, b) => (Number.isFinite(b) ? Math.max(a, b) : a), 0) || 1;
  /** @param {number} amount */
  const widthOf = (amount) => Math.min(1, amount / largest) * widest;
  return { capacities, widthOf };
}

/**
 * @param {{instance: Instance, curves: Curve[], marks: Marks, styles: ArcStyle[],
 *   bottleneck: number[], selected: number | null}} props
 */
export function ArcLayer({ instance, curves, marks, styles, bottleneck, selected }) {
  const { capacities, widthOf } = useMemo(() => widthScale(instance, marks), [instance, marks]);
  // All arcs as one path that never changes, so that a large network pays only for those in use.
  const hairlines = useMemo(() => curves.map(({ path }) => path).join(""), [curves]);
  const all = curves.map((_, arc) => arc);
  const open = all.filter((arc) => (styles[arc].openness ?? 1) > HAIR || styles[arc].load);
  const banded = (marks.dense ? open : all).filter((arc) => styles[arc].capacity !== undefined);
  // Fainter in a crowd, unless they are all that there is to see.
  const hairlineOpacity = Math.min(0.7, (open.length > 0 ? 7 : 24) / all.length ** 0.6);
  const dash = marks.dense ? 6 : 0.7 * marks.rem;

  /** @param {number} arc @param {string} name @param {number} width */
  const stroke = (arc, name, width) =>
    curves[arc] && <path key={arc} class={name} d={curves[arc].path} stroke-width={width} />;

  /** In a crowd, bands of one width share a path. @param {string} name @param {(arc: number) => number} amountOf */
  const bands = (name, amountOf) => {
    if (!marks.dense) return banded.map((arc) => stroke(arc, name, widthOf(amountOf(arc))));
    const rounded = (/** @type {number} */ arc) =>
      Math.round(widthOf(amountOf(arc)) / BAND_STEP) * BAND_STEP;
    return merged(banded, rounded, (arc) => curves[arc].path).map(([width, path]) => (
      <path key={width} class={name} d={path} stroke-width={width} />
    ));
  };

  /** @param {number} arc */
  const toneOf = (arc) => styles[arc].tone ?? "flow";

  /** @param {number} arc */
  const lineWidth = (arc) => {
    const { load = 0 } = styles[arc];
    const inDense = load || toneOf(arc) !== "plain" ? THINNEST.dense : THINNEST.idleInDense;
    return Math.max(marks.dense ? inDense : THINNEST.sparse, widthOf(load) * 0.72);
  };

  /** @param {number} arc */
  const line = (arc) => {
    const { openness = 1 } = styles[arc];
    const solid = Math.max(1, openness * dash);
    return (
      <path
        key={arc}
        class={`arc arc-${toneOf(arc)}`}
        data-drawn-arc={arc}
        data-openness={openness.toFixed(3)}
        d={curves[arc].path}
        stroke-opacity={(0.45 + 0.55 * Math.min(1, openness)).toFixed(2)}
        stroke-width={lineWidth(arc).toFixed(2)}
        stroke-dasharray={openness < 1 - HAIR ? `${solid} ${dash - solid}` : undefined}
      />
    );
  };

  const arrows = merged(open, toneOf, (arc) =>
    arrowhead(curves[arc], lineWidth(arc) * 0.75 + (marks.dense ? 2.2 : 4)),
  );

  return (
    <g class={marks.dense ? "arcs dense" : "arcs"}>
      <g>{selected !== null && stroke(selected, "halo-selected", marks.widest + 9)}</g>
      <g>{selected !== null && stroke(selected, "halo-inside", marks.widest + 6.5)}</g>
      <g>{bottleneck.map((arc) => stroke(arc, "halo-bottleneck", marks.widest + 6))}</g>
      <g>{bands("band", (arc) => capacities[arc])}</g>
      <g>{bands("band-scaled", (arc) => styles[arc].capacity ?? 0)}</g>
      <path class="hairlines" d={hairlines} stroke-opacity={hairlineOpacity} />
      {!marks.dense && (
        <path class="hairline-arrows" d={curves.map((curve) => arrowhead(curve, 3.2)).join("")} />
      )}
      <g>{open.map(line)}</g>
      <g class="arrows">
        {arrows.map(([tone, path]) => (
          <path key={tone} class={`arrows-${tone}`} d={path} />
        ))}
      </g>
      <g>
        {bottleneck.map((arc) => {
          if (!curves[arc]) return null;
          const { x, y } = curves[arc].at(0.56);
          const r = marks.dense ? 3 : 0.32 * marks.rem;
          const cross = `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
          return <path key={arc} class="cross" data-bottleneck={arc} d={cross} />;
        })}
      </g>
      {!marks.dense && (
        <g>
          {all
            .filter((arc) => styles[arc].label)
            .map((arc) => {
              const { x, y } = curves[arc].at(LABEL_AT);
              const label = styles[arc].label ?? "";
              const [width, height] = [(0.74 * textWidth(label) + 0.4) * marks.rem, marks.rem];
              return (
                <g key={arc} class="arc-label" transform={`translate(${x} ${y})`}>
                  <rect x={-width / 2} y={-height / 2} width={width} height={height} rx="3" />
                  <text dy="0.33em">{label}</text>
                </g>
              );
            })}
        </g>
      )}
    </g>
  );
}
