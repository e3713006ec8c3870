// The arcs: a pale band for the capacity, a tinted one for the scaled capacity, and on top a line
// as wide as the flow and as solid as the arc is open. A two-way link has no arrow, and is a double
// line if each way has its own capacity. Capacity that exists already is a casing around it.
/** @import { ArcStyle, Instance } from "../../model/types" */
/** @import { Curve, Marks } from "./geometry.js" */
import { useMemo } from "preact/hooks";
import { capacityOf } from "../../model/design.js";
import { existingOf, featuresOf, isTwoWay, totalDemand } from "../../model/network.js";
import { HAIR } from "./scene.js";

/** In pixels: the least width of an open arc. */
const THINNEST = { sparse: 2, dense: 0.9, idleInDense: 0.6 };
const BAND_STEP = 0.25;
const ARROW_AT = 0.7;
const STATUS_AT = 0.25;
/** Roads seldom cross, so any number of them darken the picture as this many arcs do. */
const ROADS_LOOK_LIKE = 80;
/** In pixels: the least width that can be seen to be two lines, and how far a casing stands out. */
const DOUBLE = { sparse: 4, dense: 2.7 };
const CASING = { sparse: 5, dense: 3 };

/** @param {Curve} curve @param {number} size @param {number} [heading] -1 points it backward */
function arrowhead(curve, size, heading = 1) {
  const { x, y, angle: forward } = curve.at(heading > 0 ? ARROW_AT : 1 - ARROW_AT);
  const angle = heading > 0 ? forward : forward + Math.PI;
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

/** A required arc's diamond, or a forbidden one's barred ring. @param {Curve} curve @param {number} r @param {boolean} barred */
function statusMark(curve, r, barred) {
  const { x, y } = curve.at(STATUS_AT);
  if (!barred) return `M${x} ${y - r}l${r} ${r}l${-r} ${r}l${-r} ${-r}Z`;
  const [half, d] = [`a${r} ${r} 0 0 1`, r * Math.SQRT1_2];
  return `M${x - d} ${y - d}${half} ${2 * d} ${2 * d}${half} ${-2 * d} ${-2 * d}l${2 * d} ${2 * d}`;
}

/** No arc needs more room than all the demand together. @param {Instance} instance */
function usefulCapacities(instance) {
  const demand = totalDemand(instance) || Infinity;
  return instance.arcs.map((arc) => Math.min(capacityOf(arc, true), demand));
}

/** @param {number[]} amounts */
const largestOf = (amounts) =>
  amounts.reduce((a, b) => (Number.isFinite(b) ? Math.max(a, b) : a), 0);

/**
 * The amount that gets the full width. With modules only the flows can tell, and it goes in steps
 * so that widths do not flicker from one iteration to the next.
 * @param {Instance} instance @param {number[]} capacities @param {ArcStyle[]} styles
 */
function fullAmount(instance, capacities, styles) {
  const heaviest = featuresOf(instance).modules && largestOf(styles.map(({ load = 0 }) => load));
  return heaviest ? 1.5 ** Math.ceil(Math.log(heaviest) / Math.log(1.5)) : largestOf(capacities);
}

/**
 * @param {{instance: Instance, curves: Curve[], marks: Marks, styles: ArcStyle[],
 *   bottleneck: number[], selected: number | null}} props
 */
export function ArcLayer({ instance, curves, marks, styles, bottleneck, selected }) {
  const { arcs } = instance;
  const crowding = marks.dense ? "dense" : "sparse";
  const capacities = useMemo(() => usefulCapacities(instance), [instance]);
  const full = fullAmount(instance, capacities, styles) || 1;
  /** @param {number} amount */
  const widthOf = (amount) => Math.min(1, amount / full) * marks.widest;
  // All arcs as one path that never changes, so that a large network pays only for those in use.
  const hairlines = useMemo(() => curves.map(({ path }) => path).join(""), [curves]);
  const all = curves.map((_, arc) => arc);
  const open = all.filter((arc) => (styles[arc].openness ?? 1) > HAIR || styles[arc].load);
  const banded = (marks.dense ? open : all).filter((arc) => styles[arc].capacity !== undefined);
  // Fainter where they criss-cross, unless they are all that there is to see.
  const crossing = marks.roadlike ? Math.min(all.length, ROADS_LOOK_LIKE) : all.length;
  const hairlineOpacity = Math.min(0.7, (open.length > 0 ? 7 : 24) / crossing ** 0.6);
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
    const single = marks.dense ? inDense : THINNEST.sparse;
    const least = arcs[arc].direction === "each-way" ? DOUBLE[crowding] : single;
    return Math.max(least, widthOf(load) * 0.72);
  };

  /** @param {number} arc */
  const line = (arc) => {
    // What flows over existing capacity needs nothing opened.
    const { openness: asked = 1, load } = styles[arc];
    const openness = asked <= HAIR && load && existingOf(arcs[arc]) > 0 ? 1 : asked;
    const solid = Math.max(1, openness * dash);
    return (
      <path
        key={arc}
        class={`arc arc-${toneOf(arc)}`}
        data-drawn-arc={arc}
        data-openness={asked.toFixed(3)}
        d={curves[arc].path}
        stroke-opacity={(0.45 + 0.55 * Math.min(1, openness)).toFixed(2)}
        stroke-width={lineWidth(arc).toFixed(2)}
        stroke-dasharray={openness < 1 - HAIR ? `${solid} ${dash - solid}` : undefined}
      />
    );
  };

  /** @param {number} arc */
  const headingOf = (arc) => (isTwoWay(arcs[arc]) ? (styles[arc].heading ?? 0) : 1);
  const arrows = merged(open.filter(headingOf), toneOf, (arc) => {
    const size = lineWidth(arc) * 0.75 + (marks.dense ? 2.2 : 4);
    return arrowhead(curves[arc], Math.min(size, curves[arc].length / 5), headingOf(arc));
  });
  const oneWay = marks.dense ? [] : curves.filter((_, arc) => !isTwoWay(arcs[arc]));
  const existing = all.filter((arc) => existingOf(arcs[arc]) > 0);
  const doubled = open.filter((arc) => arcs[arc].direction === "each-way");
  const statuses = merged(
    all.filter((arc) => (arcs[arc].status ?? "candidate") !== "candidate"),
    (arc) => arcs[arc].status,
    (arc) =>
      statusMark(curves[arc], marks.dense ? 3 : 0.3 * marks.rem, arcs[arc].status === "forbidden"),
  );

  return (
    <g class={marks.dense ? "arcs dense" : "arcs"}>
      <g>{selected !== null && stroke(selected, "halo-selected", marks.widest + 9)}</g>
      <g>{selected !== null && stroke(selected, "halo-inside", marks.widest + 6.5)}</g>
      <g>{bottleneck.map((arc) => stroke(arc, "halo-bottleneck", marks.widest + 6))}</g>
      <g>{existing.map((arc) => stroke(arc, "existing", lineWidth(arc) + CASING[crowding]))}</g>
      <g>{bands("band", (arc) => capacities[arc])}</g>
      <g>{bands("band-scaled", (arc) => styles[arc].capacity ?? 0)}</g>
      <path class="hairlines" d={hairlines} stroke-opacity={hairlineOpacity} />
      <path class="hairline-arrows" d={oneWay.map((curve) => arrowhead(curve, 3.2)).join("")} />
      <g>{open.map(line)}</g>
      <g>{doubled.map((arc) => stroke(arc, "median", Math.max(0.9, lineWidth(arc) / 4)))}</g>
      <g>
        {statuses.map(([status, path]) => (
          <path key={status} class={`status-${status}`} d={path} />
        ))}
      </g>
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
    </g>
  );
}
