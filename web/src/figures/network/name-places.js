// Where the nodes' names stand when they do not fit inside: on a free side with few arcs. In a crowd
// the busiest nodes are named first, and the rest as zooming makes room.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
/** @import { Marks } from "./geometry.js" */
import { arcEnds, boxAround } from "../../model/layout.js";
import { isSite, sinksOf } from "../../model/network.js";
import { textWidth } from "../../text/width.js";
import { Floor } from "./floor.js";
import { scaleBarBox, ZOOM_BUTTONS } from "./geometry.js";

/** Screen angles, by preference: below, above, right, left, then the diagonals. */
const SIDES = [2, -2, 0, 4, 1, 3, -1, -3].map((eighths) => (eighths * Math.PI) / 4);
/** An arc further off than this is not in a name's way. */
const CLEAR_ANGLE = Math.PI / 2.5;
/** Longer names are cut, and shown whole on hover. */
const LONGEST_NAME = 16;
/** So few nodes all keep their names, even where two touch. */
const MOST_ALWAYS_NAMED = 12;
/** In rems: the least type that can be read, and the side of the square that each name has to itself. */
const LEAST_TYPE = 0.7;
const ROOM_PER_NAME = 3.4;

/** @param {string} name */
export const shortened = (name, longest = LONGEST_NAME) =>
  [...name].length > longest ? `${[...name].slice(0, longest - 1).join("")}…` : name;

/** @param {number} a @param {number} b */
const angleBetween = (a, b) => Math.acos(Math.cos(a - b));

/** The angles at which arcs leave each node. @param {Instance} instance @param {Point[]} points */
function anglesAt(instance, points) {
  /** @type {number[][]} */
  const angles = points.map(() => []);
  for (const [from, to] of arcEnds(instance)) {
    const angle = Math.atan2(points[to].y - points[from].y, points[to].x - points[from].x);
    angles[from].push(from === to ? -Math.PI / 2 : angle);
    if (from !== to) angles[to].push(angle + Math.PI);
  }
  return angles;
}

/** The best first. @param {Point} point @param {number[]} angles @param {Point} half of the name @param {number} clearance @param {Size} size */
export function sidesOf(point, angles, half, clearance, size) {
  const options = SIDES.map((side, rank) => {
    // A corner of the name comes to the node, on a diagonal.
    const x = Math.cos(side) * clearance + Math.round(Math.cos(side)) * half.x;
    const y = Math.sin(side) * clearance + Math.round(Math.sin(side)) * half.y;
    const overhang =
      Math.max(0, half.x - (point.x + x), point.x + x + half.x - size.width) +
      Math.max(0, half.y - (point.y + y), point.y + y + half.y - size.height);
    const isUnderButtons =
      point.x + x + half.x > size.width - ZOOM_BUTTONS.width * size.rem &&
      point.y + y + half.y > size.height - ZOOM_BUTTONS.height * size.rem;
    const free = angles.reduce(
      (least, arc) => Math.min(least, angleBetween(arc, side)),
      CLEAR_ANGLE,
    );
    return { x, y, score: (isUnderButtons ? 0 : free) - overhang - rank * 1e-6 };
  });
  return options.sort((a, b) => b.score - a.score);
}

/**
 * @param {Instance} instance @param {Point[]} points @param {Marks} marks @param {Size} size
 * @param {number[]} wanted nodes to name before all others, of which the first is always named
 * @returns `places` has the middle of each name from its node, and is null if names are inside
 */
export function nameNodes(instance, points, marks, size, wanted) {
  const { nodes } = instance;
  const { radius, rem } = marks;
  const areShort = nodes.every(({ name }) => /^(.|[ -~]{2}|\d{3})$/u.test(name));
  const inside = areShort && !marks.onMap && radius >= 0.5 * rem;
  const dot = inside ? radius : Math.max(0.13 * rem, radius * (marks.onMap ? 0.42 : 0.62));
  const floor = new Floor(size);
  for (const point of points) floor.take({ ...point, width: 2 * dot, height: 2 * dot });
  if (marks.onMap) floor.take(scaleBarBox(size));
  // Where a shortfall may be written: kept free throughout, so that names stay put during a run.
  const penalised = instance.commodities.filter(({ penalty }) => penalty !== undefined);
  const sinks = new Set(penalised.flatMap(sinksOf).map(({ node }) => node));
  for (const [node, { x, y }] of points.entries()) {
    if (marks.dense || !sinks.has(nodes[node].name)) continue;
    floor.take({ x: x + dot + 0.7 * rem, y: y - dot, width: 1.6 * rem, height: 0.85 * rem });
  }
  if (inside) return { dot, floor, fontSize: radius * 1.1, places: null };

  const fontSize = Math.max(
    LEAST_TYPE * rem,
    Math.min(0.875 * rem, radius * (marks.onMap ? 1.15 : 1.3)),
  );
  const ringed = new Set(
    instance.commodities
      .flatMap((each) => ("sources" in each ? each.sources : []))
      .map(({ node }) => node),
  );
  const angles = anglesAt(instance, points);
  /** @param {number} node */
  const weight = (node) => angles[node].length + (isSite(nodes[node]) ? instance.arcs.length : 0);
  const order = new Set([...wanted, ...[...nodes.keys()].sort((a, b) => weight(b) - weight(a))]);
  const allNamed = nodes.length <= MOST_ALWAYS_NAMED && !marks.onMap;
  const { left, right, bottom, top } = boxAround(points);
  const cell = ROOM_PER_NAME * rem;
  const across = Math.min(size.width, right - left + 2 * cell);
  let names = (across * Math.min(size.height, top - bottom + cell)) / cell ** 2;
  /** @type {(Point | null)[]} */
  const places = nodes.map(() => null);
  for (const node of order) {
    const { x, y } = points[node];
    if (!allNamed && (names < 1 || x < 0 || y < 0 || x > size.width || y > size.height)) continue;
    const [width, height] = [textWidth(shortened(nodes[node].name)) * fontSize, fontSize];
    const isMarked = ringed.has(nodes[node].name) || wanted.includes(node);
    const spacing = allNamed || isMarked ? 0.5 : 0.2;
    const clearance = dot * (isSite(nodes[node]) ? 1.6 : 1) + spacing * rem;
    const sides = sidesOf(
      points[node],
      angles[node],
      { x: width / 2, y: height / 2 },
      clearance,
      size,
    );
    /** @param {Point} side */
    const boxAt = (side) => ({ x: x + side.x, y: y + side.y, width, height });
    const mustShow = allNamed || node === wanted[0];
    const side = sides.find((each) => floor.isFree(boxAt(each))) ?? (mustShow ? sides[0] : null);
    if (!side) continue;
    floor.take({ ...boxAt(side), width: width + 0.4 * rem });
    places[node] = side;
    names--;
  }
  return { dot, floor, fontSize, places };
}

/** @typedef {ReturnType<typeof nameNodes>} Names */
