// From the instance's coordinates to curves on the screen.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
import { centralMeridian, isOnMap, mercator } from "../../model/geography.js";
import { arcEnds, boxAround, MOST_LAID_OUT, positionsOf } from "../../model/layout.js";

/** How far a drawing that is no map may be pulled out of shape to fill its frame. */
const MOST_STRETCH = 1.35;
/** Most networks are drawn wide, and would huddle in an upright frame such as a phone's. */
const MOST_STRETCH_UPRIGHT = 2.5;
/** With more arcs than this, marks shrink and labels go. */
const MOST_SPARSE_ARCS = 60;
/** With more arcs to a node than this, they must be thin to be told apart. */
const MOST_ROADLIKE_ARCS = 3;
/** In degrees: the least that a map shows, as around a single node. */
const LEAST_SPAN = 0.002;
/** In rems: the corner at the lower right that the buttons cover. */
export const ZOOM_BUTTONS = { width: 7, height: 1.75 };
/** Past these, a drawing would be a blot that takes seconds to paint. */
export const MOST_DRAWN = { nodes: MOST_LAID_OUT, arcs: 5000 };

/** @param {Instance} instance */
export const canBeDrawn = ({ nodes, arcs }) =>
  nodes.length <= MOST_DRAWN.nodes && arcs.length <= MOST_DRAWN.arcs;

/** The sizes of the marks, in pixels. @param {Instance} instance @param {Size} size @param {number} [zoom] */
export function marksFor(instance, { width, height, rem }, zoom = 1) {
  const { nodes, arcs } = instance;
  const dense = arcs.length > MOST_SPARSE_ARCS;
  // Real places huddle together, however much room the frame has.
  const onMap = isOnMap(instance);
  const room = Math.sqrt((width * height * Math.max(1, zoom)) / Math.max(nodes.length, 6));
  const largest = (dense || onMap ? 0.7 : 0.95) * rem;
  const radius = Math.max(0.17 * rem, Math.min(largest, room / (onMap ? 9 : 7)));
  const roadlike = arcs.length <= MOST_ROADLIKE_ARCS * nodes.length;
  const widest = dense ? Math.max(3, radius * (roadlike ? 0.8 : 1 / 3)) : radius * 0.9;
  const lane = dense ? Math.min(widest + 1, radius) : widest * 1.5;
  return { dense, roadlike, onMap, zoom, rem, radius, widest, lane };
}

/** @typedef {ReturnType<typeof marksFor>} Marks */

/** The most room that a map's scale bar takes, about its middle. @param {Size} size */
export const scaleBarBox = ({ height, rem }) => ({
  x: 3 * rem,
  y: height - rem,
  width: 5 * rem,
  height: 1.25 * rem,
});

/** @param {Point} point */
const same = (point) => point;

/** The plane in which the nodes are drawn, and the part of it that they take. @param {Instance} instance */
export function groundOf(instance) {
  const positions = positionsOf(instance);
  const meridian = isOnMap(instance) ? centralMeridian(positions) : null;
  const plane = meridian === null ? { toPlane: same, fromPlane: same } : mercator(meridian);
  return { ...plane, meridian, box: boxAround(positions.map(plane.toPlane)) };
}

/**
 * Fits the ground to the screen, and looks at it through the camera.
 * @param {ReturnType<typeof groundOf>} ground @param {Size} size @param {Marks} marks at rest
 * @param {import("./pan-and-zoom.js").Camera} camera
 */
export function projection({ box, meridian, toPlane, fromPlane }, size, marks, camera) {
  const { width, height, rem } = size;
  const onMap = meridian !== null;
  const isTight = marks.dense && !onMap;
  const margin = marks.radius + (isTight ? 0.5 : 1.5) * rem;
  // A tight margin alone would leave a node under the zoom buttons.
  const foot = isTight ? (ZOOM_BUTTONS.height - 0.5) * rem : 0;
  const mostStretch = height > width ? MOST_STRETCH_UPRIGHT : MOST_STRETCH;
  const [leastSpan, stretch] = onMap ? [LEAST_SPAN, 1] : [0, mostStretch];
  const fitX = Math.max(1, width - 2 * margin) / Math.max(leastSpan, box.right - box.left);
  const fitY = Math.max(1, height - foot - 2 * margin) / Math.max(leastSpan, box.top - box.bottom);
  const least = Number.isFinite(Math.min(fitX, fitY)) ? Math.min(fitX, fitY) : 1;
  const scaleX = camera.scale * Math.min(fitX, least * stretch);
  const scaleY = camera.scale * Math.min(fitY, least * stretch);
  const middle = { x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2 };
  const left = camera.x + (camera.scale * width) / 2;
  const top = camera.y + (camera.scale * (height - foot)) / 2;
  /** @param {Point} point of the plane */
  const placed = ({ x, y }) => ({
    x: left + (x - middle.x) * scaleX,
    y: top - (y - middle.y) * scaleY,
  });
  return {
    /** @param {Point} position */
    toScreen: (position) => placed(toPlane(position)),
    /** @param {Point} point */
    fromScreen: ({ x, y }) =>
      fromPlane({ x: middle.x + (x - left) / scaleX, y: middle.y - (y - top) / scaleY }),
    map: onMap ? { meridian, origin: placed({ x: 0, y: 0 }), perDegree: scaleX } : null,
  };
}

/** @typedef {{path: string, length: number, at: (along: number) => Point & {angle: number}}} Curve */

/** @param {Point} point */
const pair = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** @param {Point} from @param {Point} to @param {number} bend pixels to the right @returns {Curve} */
function bow(from, to, bend) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const pull = (2 * bend) / (Math.hypot(dx, dy) || 1);
  const via = { x: from.x + dx / 2 - dy * pull, y: from.y + dy / 2 + dx * pull };
  return {
    path: `M${pair(from)}Q${pair(via)} ${pair(to)}`,
    length: Math.hypot(dx, dy),
    at: (s) => {
      const a = { x: from.x + (via.x - from.x) * s, y: from.y + (via.y - from.y) * s };
      const b = { x: via.x + (to.x - via.x) * s, y: via.y + (to.y - via.y) * s };
      const angle = Math.atan2(b.y - a.y, b.x - a.x);
      return { x: a.x + (b.x - a.x) * s, y: a.y + (b.y - a.y) * s, angle };
    },
  };
}

/** @param {Point} node @param {number} radius @returns {Curve} */
function loop(node, radius) {
  const half = `a${radius} ${radius} 0 0 1 0`;
  return {
    path: `M${pair(node)}${half} ${-2 * radius}${half} ${2 * radius}`,
    length: 2 * Math.PI * radius,
    at: (s) => ({
      x: node.x - radius * Math.sin(2 * Math.PI * s),
      y: node.y - radius + radius * Math.cos(2 * Math.PI * s),
      angle: Math.PI + 2 * Math.PI * s,
    }),
  };
}

/**
 * Arcs between the same two nodes take lanes, and opposite ones keep to their own right.
 * @param {Instance} instance @param {Point[]} points @param {Marks} marks
 */
export function arcCurves(instance, points, marks) {
  const ends = arcEnds(instance);
  /** @type {Map<string, number>} */
  const counts = new Map();
  const lanes = ends.map(([from, to]) => {
    const lane = counts.get(`${from} ${to}`) ?? 0;
    counts.set(`${from} ${to}`, lane + 1);
    return lane;
  });
  return ends.map(([from, to], arc) => {
    if (from === to) return loop(points[from], marks.radius * (1.1 + 0.5 * lanes[arc]));
    const alongside = counts.get(`${from} ${to}`) ?? 1;
    const firstLane = counts.has(`${to} ${from}`) ? 0.5 : (1 - alongside) / 2;
    return bow(points[from], points[to], (firstLane + lanes[arc]) * marks.lane);
  });
}
