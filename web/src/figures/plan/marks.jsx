// The marks of a map. Those that look alike share one path, so that a thousand customers are a
// dozen elements.
/** @import { Overview } from "capscale" */
/** @import { Instance, Point } from "../../model/types" */
/** @import { Badge } from "../../model/plan/scene.js" */
/** @import { Palette } from "../../model/plan/palette.js" */
/** @import { Drawing, DrawnLink, DrawnPlace, Mark } from "./drawing.js" */
import { isTwoWay } from "../../model/network.js";
import { colourOf } from "./colours.js";

/** A link with this utilisation or more is shown as nearly full. */
export const NEARLY_FULL = 0.9;

/** @typedef {Point & {radius: number}} Spot */

/** @param {number} value */
const short = (value) => Math.round(10 * value) / 10;

/** @param {Spot} spot */
export function circle({ x, y, radius }) {
  const r = short(radius);
  return `M${short(x - r)} ${short(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** @param {Spot} spot */
export const square = ({ x, y, radius: r }) => `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`;

/** @param {Spot} spot */
export const triangle = ({ x, y, radius: r }) =>
  `M${x} ${y - 1.25 * r}l${1.2 * r} ${2.1 * r}h${-2.4 * r}z`;

/** @param {Spot} spot */
export const cross = ({ x, y, radius: r }) =>
  `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;

/** @param {Spot} spot @param {number} by */
const grown = ({ x, y, radius }, by) => ({ x, y, radius: radius + by });

/** In a circle of radius 6. @type {Record<Badge, string>} */
const SIGNS = {
  opened: "M-3 0h6M0-3v6",
  closed: "M-3 0h6",
  resized: "M0-3.5v7M-2-1.5l2-2 2 2M-2 1.5l2 2 2-2",
  required: "M-3 0l2 2.5 4-5",
  forbidden: "M-4 4l8-8",
  failed: "M-2.5-2.5l5 5m0-5l-5 5",
};

/** @param {Spot & {badge: Badge}} props */
export const BadgeMark = ({ x, y, radius, badge }) => (
  <g class={`pm-badge pm-${badge}`} transform={`translate(${x} ${y}) scale(${radius / 6})`}>
    <circle r="6" />
    <path d={SIGNS[badge]} />
  </g>
);

/**
 * One path for each value of an attribute.
 * @template T
 * @param {{name: string, items: T[], shape: (item: T) => string, attribute?: string,
 *   value?: (item: T) => string | number}} props
 */
function Paths({ name, items, shape, attribute = "color", value }) {
  const paths = new Map();
  for (const item of items) {
    const key = value?.(item);
    paths.set(key, (paths.get(key) ?? "") + shape(item));
  }
  return (
    <g class={name}>
      {[...paths].map(([key, d]) => (
        <path key={key} d={d} style={{ [attribute]: key }} />
      ))}
    </g>
  );
}

/** @param {DrawnLink} link */
const line = ({ curve }) => curve.path;

/** @param {DrawnLink} link */
function arrowhead({ curve, width }) {
  const { x, y, angle } = curve.at(0.72);
  const length = 3.5 + width / 2;
  /** @param {number} turn */
  const corner = (turn) =>
    `${short(x + length * Math.cos(angle + turn))} ${short(y + length * Math.sin(angle + turn))}`;
  return `M${corner(0)}L${corner(2.4)}L${corner(-2.4)}z`;
}

/** @param {{instance: Instance, palette: Palette, drawing: Drawing}} props */
export function Links({ instance, palette, drawing: { links, places } }) {
  /** @param {DrawnLink["kind"]} wanted */
  const ofKind = (wanted) => links.filter(({ kind }) => kind === wanted);
  /** @param {string} name @param {DrawnLink[]} items @param {(link: DrawnLink) => number} width */
  const strokes = (name, items, width) => (
    <Paths
      {...{ name, items }}
      shape={line}
      attribute="strokeWidth"
      value={(link) => `${Math.ceil(2 * width(link)) / 2}px`}
    />
  );
  /** @param {DrawnLink} link */
  const filled = ({ width, use }) => width * Math.min(1, use?.utilisation ?? 1);
  /** @param {DrawnLink} link */
  const isFull = ({ use }) => (use?.utilisation ?? 0) >= NEARLY_FULL;
  /** @param {DrawnLink} link */
  const colour = ({ from, to }) =>
    colourOf(palette, /site|plant/.test(places[from - 1].role) ? from : places[to - 1].server);
  const backbone = ofKind("backbone");
  const loaded = backbone.filter(({ use }) => use?.load);
  const [easy, full] = [loaded.filter((link) => !isFull(link)), loaded.filter(isFull)];
  const oneWay = backbone.filter(({ arc }) => !isTwoWay(instance.arcs[arc - 1]));
  const rerouted = links.filter(({ kind, extra }) => extra > 0 && kind !== "delivery");
  const usual = ofKind("delivery").filter(({ extra }) => extra === 0);
  const diverted = ofKind("delivery").filter(({ extra }) => extra > 0);
  return (
    <>
      <Paths name="pm-candidate" items={ofKind("candidate")} shape={line} />
      <Paths name="pm-lost" items={ofKind("lost")} shape={line} />
      <Paths name="pm-delivery" items={usual} shape={line} value={colour} />
      <Paths name="pm-diverted" items={diverted} shape={line} value={colour} />
      {strokes("pm-trunk", ofKind("trunk"), ({ width }) => width)}
      {strokes("pm-capacity", backbone, ({ width }) => width)}
      {strokes("pm-load", easy, filled)}
      {strokes("pm-full", full, filled)}
      <Paths name="pm-arrow" items={oneWay} shape={arrowhead} />
      {strokes("pm-casing", rerouted, () => 3.5)}
      {strokes("pm-rerouted", rerouted, () => 2.5)}
    </>
  );
}

/** @param {{instance: Instance, overview?: Overview | null, palette: Palette, drawing: Drawing}} props */
export function Places({ instance, overview, palette, drawing: { places, links, unit } }) {
  /** @param {DrawnPlace["role"]} wanted */
  const inRole = (wanted) => places.filter(({ role }) => role === wanted);
  const [moved, short] = [places.filter((p) => p.isMoved), places.filter((p) => p.isShort)];
  const radius = Math.max(5, 0.8 * unit);
  /** Where plants serve customers themselves, they have their colours. @param {DrawnPlace} plant */
  const plantColour = ({ node }) =>
    overview?.sites.length === 0 ? colourOf(palette, node) : "var(--ink)";
  return (
    <>
      <Paths
        name="pm-customer"
        items={inRole("customer")}
        shape={circle}
        value={({ server }) => colourOf(palette, server)}
      />
      <Paths name="pm-moved" items={moved} shape={(place) => circle(grown(place, 1.5))} />
      <Paths name="pm-junction" items={inRole("junction")} shape={circle} />
      <Paths name="pm-plant" items={inRole("plant")} shape={triangle} value={plantColour} />
      {inRole("site").map((place) => (
        <path
          key={place.node}
          class={place.site?.open ? "pm-site" : "pm-closed-site"}
          data-site={instance.nodes[place.node - 1].name}
          style={{ color: colourOf(palette, place.node) }}
          d={square(place)}
        />
      ))}
      <Paths name="pm-short" items={short} shape={(place) => circle(grown(place, 2.5))} />
      {links.map(
        ({ arc, x, y, badge }) => badge && <BadgeMark key={arc} {...{ x, y, radius, badge }} />,
      )}
      {places.map(
        ({ node, x, y, radius: r, badge }) =>
          badge && <BadgeMark key={node} x={x + r} y={y - r} {...{ radius, badge }} />,
      )}
    </>
  );
}

/** Behind what is selected or pointed at. @param {{mark?: Mark}} props */
export function Halo({ mark }) {
  if (!mark) return null;
  const [d, width] = "node" in mark ? [circle(grown(mark, 4)), 8] : [line(mark), mark.width + 9];
  return <path class="pm-halo" d={d} stroke-width={width} />;
}
