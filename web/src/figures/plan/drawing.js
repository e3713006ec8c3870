// A scene on the screen: where each mark is, and how large, in pixels.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
/** @import { Link, Place, Scene } from "../../model/plan/scene.js" */
/** @import { Curve, Marks } from "../network/geometry.js" */
import { distance, distanceToSegment, least } from "../../model/plan/pointing.js";
import { arcCurves } from "../network/geometry.js";

/** @typedef {Place & Point & {radius: number}} DrawnPlace */
/** @typedef {Link & Point & {curve: Curve, width: number}} DrawnLink Its point is its middle. */
/** @typedef {DrawnPlace | DrawnLink} Mark */
/** @typedef {{node: number} | {arc: number}} Choice Numbered from 1. */

/** @param {number[]} values */
const greatest = (values) => values.reduce((most, value) => Math.max(most, value), 0) || 1;

/** What a link's width stands for. @param {Link} link */
const bulkOf = ({ kind, use }) => (kind === "backbone" ? use?.capacity : null) ?? use?.load ?? 0;

/** @param {Instance} instance @param {Scene} scene @param {Point[]} points @param {Marks} marks @param {Size} size */
export function drawingOf(instance, scene, points, marks, { width, height, rem }) {
  const room = Math.sqrt((width * height * marks.zoom) / scene.places.length);
  const unit = Math.max(0.28 * rem, Math.min(0.5 * rem, room / 7));
  const mostDemand = greatest(scene.places.map(({ demand }) => demand));
  const largest = Math.min(0.8 * rem, room / 4.5);
  /** A customer's area is its demand. @param {Place} place */
  const radiusOf = ({ role, demand, site, badge }) => {
    if (role === "customer") return Math.max(1.5, largest * Math.sqrt(demand / mostDemand));
    if (role === "junction") return 0.55 * unit;
    return role === "plant" || site?.open || badge ? unit : 0.6 * unit;
  };
  /** @type {DrawnPlace[]} */
  const places = scene.places.map((place, index) => ({
    ...place,
    ...points[index],
    radius: radiusOf(place),
  }));

  const mostBulk = greatest(scene.links.filter(({ kind }) => kind !== "delivery").map(bulkOf));
  /** @param {Link} link */
  const widthOf = (link) => {
    if (link.kind === "backbone")
      return Math.max(2, 1.5 * unit * Math.sqrt(bulkOf(link) / mostBulk));
    return link.kind === "trunk" ? 1 + (0.45 * unit * bulkOf(link)) / mostBulk : 1;
  };
  const arcs = scene.links.map(({ arc }) => instance.arcs[arc - 1]);
  const curves = arcCurves({ ...instance, arcs }, points, { ...marks, lane: 1.7 * unit });
  /** @type {DrawnLink[]} */
  const links = scene.links.map((link, index) => {
    const { x, y } = curves[index].at(0.5);
    return { ...link, x, y, curve: curves[index], width: widthOf(link) };
  });
  return { places, links, unit };
}

/** @typedef {ReturnType<typeof drawingOf>} Drawing */

/** @param {Mark} mark @returns {Choice} */
export const choiceOf = (mark) => ("node" in mark ? { node: mark.node } : { arc: mark.arc });

/** @param {Drawing} drawing @param {{node?: number, arc?: number} | null | undefined} choice @returns {Mark | undefined} */
export function markOf({ places, links }, choice) {
  if (!choice) return undefined;
  return choice.node ? places[choice.node - 1] : links.find(({ arc }) => arc === choice.arc);
}

/** A site or plant under the point, or else the nearest place within reach, or else link.
 * @param {Drawing} drawing @param {Point} point @param {number} reach @returns {Mark | undefined} */
export function markAt({ places, links }, point, reach) {
  /** @param {DrawnPlace} place */
  const gap = (place) => distance(point, place) - place.radius;
  /** @param {DrawnLink} link */
  const offset = (link) =>
    Math.min(...[link.from, link.to].map((end) => distanceToSegment(point, link, places[end - 1])));
  const onTop = places.filter(({ role }) => role !== "customer");
  return least(onTop, gap, 2) ?? least(places, gap, reach) ?? least(links, offset, reach);
}

/** Those that the keys visit, the most important first. @param {Drawing} drawing @returns {Mark[]} */
export const stopsOf = ({ places, links }) => [
  ...places.filter(({ site }) => site?.open),
  ...places.filter(({ site, role }) => !site?.open && role !== "customer"),
  ...links.filter(({ kind }) => kind !== "delivery"),
  ...places.filter(({ role }) => role === "customer"),
];
