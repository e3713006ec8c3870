// Positions as longitudes and latitudes, and Mercator's plane, in which they are drawn.
/** @import { Instance, Point } from "./types" */

const RADIAN = 180 / Math.PI;
/** The poles themselves are infinitely far. */
const MOST_LATITUDE = 85;

/** @param {Instance} instance @returns {Point[]} */
export const givenPositions = ({ nodes }) =>
  nodes.flatMap(({ x, y }) => (x == null || y == null ? [] : [{ x, y }]));

/** Some files count longitudes from 0 to 360, but more have pixels there. @param {Instance} instance */
export function fitsTheGlobe(instance) {
  const given = givenPositions(instance);
  const east = instance.coordinates ? 360 : 180;
  return given.length > 0 && given.every(({ x, y }) => x >= -180 && x <= east && Math.abs(y) <= 90);
}

/** @param {Instance} instance */
export const isOnMap = (instance) =>
  instance.coordinates === "geographic" && fitsTheGlobe(instance);

/** @param {Instance} instance @param {boolean} geographic @returns {Instance} */
export const withGeography = ({ coordinates: _, ...instance }, geographic) =>
  geographic ? { ...instance, coordinates: "geographic" } : instance;

/** @param {number} longitude */
const wrapped = (longitude) => longitude - 360 * Math.round(longitude / 360);

/** Opposite the widest gap, so that a network over the Pacific is not cut in two. @param {Point[]} positions */
export function centralMeridian(positions) {
  const sorted = positions.map(({ x }) => wrapped(x)).sort((a, b) => a - b);
  const gaps = sorted.map((x, i) => (sorted[i + 1] ?? sorted[0] + 360) - x);
  const widest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  return wrapped(sorted[widest] + gaps[widest] / 2 + 180);
}

/** A unit of the plane is a degree of longitude. @param {number} meridian which comes to lie at x = 0 */
export const mercator = (meridian) => ({
  /** @param {Point} position */
  toPlane: ({ x, y }) => ({
    x: wrapped(x - meridian),
    y: RADIAN * Math.asinh(Math.tan(Math.max(-MOST_LATITUDE, Math.min(y, MOST_LATITUDE)) / RADIAN)),
  }),
  /** @param {Point} point */
  fromPlane: ({ x, y }) => ({
    x: wrapped(x + meridian),
    y: RADIAN * Math.atan(Math.sinh(y / RADIAN)),
  }),
});
