// The world's land and borders, from Natural Earth at 1:50 million. Large: reach it by `import()`.
/** @import { Point } from "./types" */
import { geoBounds, geoContains, geoMercator, geoPath } from "d3-geo";
import { feature, mesh } from "topojson-client";
import text from "world-atlas/countries-50m.json?raw";

/** @typedef {{meridian: number, origin: Point, perDegree: number}} MapView Where the meridian meets the equator, in pixels. */

/** Coasts are coarse at this scale, so a port may seem to be this many degrees out at sea. */
const OFFSHORE = 0.3;
/** Detail finer than this many pixels only slows the painting. */
const FINEST = 1.2;

const world = JSON.parse(text);

/** @param {any} shape @returns {{shape: any, bounds: number[][]}} */
const bounded = (shape) => ({ shape, bounds: geoBounds(shape) });

/** @type {any} */
const land = feature(world, world.objects.land);
/** @type {ReturnType<typeof bounded>[]} */
const masses = land.features[0].geometry.coordinates.map((/** @type {unknown} */ coordinates) =>
  bounded({ type: "Polygon", coordinates }),
);
const borders = mesh(world, world.objects.countries, (a, b) => a !== b).coordinates.map(
  (coordinates) => bounded({ type: "LineString", coordinates }),
);

/** Longitudes east of `from`, from 0 to 360. @param {number} from @param {number} to */
const eastward = (from, to) => (to - from >= 360 ? 360 : (((to - from) % 360) + 360) % 360);

/** @param {number[][]} first @param {number[][]} second */
function overlap([[west, south], [east, north]], [[left, bottom], [right, top]]) {
  if (south > top || north < bottom) return false;
  return (
    eastward(west, left) <= eastward(west, east) || eastward(left, west) <= eastward(left, right)
  );
}

/** @param {Point} position */
export function isAshore({ x, y }) {
  const around = [0, 1, -1].flatMap((i) => [0, 1, -1].map((j) => [i * OFFSHORE, j * OFFSHORE]));
  return around.some(([dx, dy]) => {
    const spot = /** @type {[number, number]} */ ([x + dx, y + dy]);
    return masses.some(
      ({ shape, bounds }) => overlap(bounds, [spot, spot]) && geoContains(shape, spot),
    );
  });
}

/** Takes a canvas's commands, and writes an SVG path of those that can be seen. */
function coarsePath() {
  let [path, lastX, lastY] = ["", 0, 0];
  /** @param {string} command @param {number} x @param {number} y */
  const add = (command, x, y) => {
    path += `${command}${x.toFixed(1)} ${y.toFixed(1)}`;
    [lastX, lastY] = [x, y];
  };
  return {
    beginPath() {},
    arc() {},
    moveTo: add.bind(null, "M"),
    /** @param {number} x @param {number} y */
    lineTo(x, y) {
      if (Math.abs(x - lastX) + Math.abs(y - lastY) > FINEST) add("L", x, y);
    },
    closePath() {
      path += "Z";
    },
    text: () => path,
  };
}

/**
 * SVG paths for a part of the screen.
 * @param {MapView} view @param {[[number, number], [number, number]]} extent its two corners
 */
export function outlines({ meridian, origin, perDegree }, extent) {
  const projection = geoMercator()
    .rotate([-meridian, 0])
    .scale((perDegree * 180) / Math.PI)
    .translate([origin.x, origin.y])
    .precision(0)
    .clipExtent(extent);
  const [[left, top], [right, bottom]] = extent;
  /** @param {number} x @param {number} y */
  const corner = (x, y) => [
    meridian + (x - origin.x) / perDegree,
    projection.invert?.([x, y])?.[1] ?? 0,
  ];
  const seen = [corner(left, bottom), corner(right, top)];
  /** @param {typeof masses} parts */
  const drawn = (parts) => {
    const path = coarsePath();
    const draw = geoPath(projection, path);
    for (const { shape, bounds } of parts) if (overlap(bounds, seen)) draw(shape);
    return path.text();
  };
  return { land: drawn(masses), borders: drawn(borders) };
}
