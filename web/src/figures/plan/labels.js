// The few words on a map: sites and plants first, then a backbone's utilisation, then the largest
// customers. The rest appear as zooming makes room.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance } from "../../model/types" */
/** @import { Drawing, DrawnPlace } from "./drawing.js" */
import { textWidth } from "../../text/width.js";
import { Floor } from "../network/floor.js";
import { scaleBarBox } from "../network/geometry.js";
import { shortened, sidesOf } from "../network/name-places.js";

/** @typedef {{key: string, text: string, tone: keyof typeof TYPE, x: number, y: number, size: number}} Label */

/** In rems. */
const TYPE = { major: 0.85, plain: 0.78, minor: 0.7, share: 0.7 };
/** In rems: the side of the square that each minor name has to itself. */
const ROOM_PER_MINOR_NAME = 9;
const MOST_NAMES = 80;
/** In characters. A planner's map has few names, and so room for long ones. */
const LONGEST_NAME = 28;
/** So few important places all keep their names, even where two touch. */
const MOST_ALWAYS_NAMED = 16;

/** Only a link that is full reads as 100%. @param {number} share */
export const wholePercent = (share) =>
  `${share < 1 - 1e-6 ? Math.min(99, Math.round(100 * share)) : Math.round(100 * share)}%`;

/** @param {DrawnPlace} place @returns {Label["tone"]} */
function toneOf({ role, site, badge }) {
  if (site?.open || badge) return "major";
  return role === "plant" || role === "junction" || (role === "site" && !site) ? "plain" : "minor";
}

/** @param {Instance} instance @param {Drawing} drawing @param {Size} size */
export function labelsOf({ nodes }, { places, links, unit }, size) {
  const { width, height, rem } = size;
  // An important name may cover a small customer, and a minor one may not.
  const floor = new Floor(size);
  /** @param {DrawnPlace} place */
  const cover = ({ x, y, radius, badge }) => {
    floor.take({ x, y, width: 2 * radius, height: 2 * radius });
    if (badge) floor.take({ x: x + radius, y: y - radius, width: 1.6 * unit, height: 1.6 * unit });
  };
  const seen = places.filter(({ x, y }) => x >= 0 && y >= 0 && x <= width && y <= height);
  floor.take(scaleBarBox(size));
  for (const place of seen) if (place.role !== "customer" || place.radius > unit) cover(place);
  for (const link of links) if (link.badge) floor.take({ ...link, width: rem, height: rem });

  /** @param {Label["tone"]} tone */
  const inTone = (tone) => seen.filter((place) => toneOf(place) === tone);
  const important = [...inTone("major"), ...inTone("plain")];
  /** @type {Label[]} */
  const labels = [];
  const routes = links.filter(({ kind }) => kind === "trunk" || kind === "backbone");
  /** @param {DrawnPlace} place */
  const name = (place) => {
    const [text, tone] = [shortened(nodes[place.node - 1].name, LONGEST_NAME), toneOf(place)];
    const box = { width: textWidth(text) * TYPE[tone] * rem, height: TYPE[tone] * rem };
    const angles = routes
      .filter(({ from, to }) => from === place.node || to === place.node)
      .map(({ x, y }) => Math.atan2(y - place.y, x - place.x));
    const half = { x: box.width / 2, y: box.height / 2 };
    const spots = sidesOf(place, angles, half, 1.15 * place.radius + 0.25 * rem, size).map(
      ({ x, y }) => ({ ...box, x: place.x + x, y: place.y + y }),
    );
    const mustShow = tone !== "minor" && important.length <= MOST_ALWAYS_NAMED;
    const spot = spots.find((each) => floor.isFree(each)) ?? (mustShow && floor.freest(spots));
    if (!spot) return false;
    floor.take({ ...spot, width: spot.width + 0.5 * rem });
    labels.push({ key: `n${place.node}`, text, tone, x: spot.x, y: spot.y, size: box.height });
    return true;
  };
  for (const place of important.slice(0, MOST_NAMES)) name(place);

  for (const { arc, kind, use, curve, badge } of routes) {
    if (kind !== "backbone" || use?.utilisation == null || curve.length < 3 * rem) continue;
    const { x, y } = curve.at(badge ? 0.25 : 0.5);
    const box = { x, y, width: 2 * rem, height: rem };
    if (!floor.isFree(box)) continue;
    floor.take(box);
    const text = wholePercent(use.utilisation);
    labels.push({ key: `a${arc}`, text, tone: "share", x, y, size: TYPE.share * rem });
  }

  for (const place of seen) cover(place);
  let spare = (width * height) / (ROOM_PER_MINOR_NAME * rem) ** 2;
  /** @param {DrawnPlace} place */
  const weight = ({ role, radius, isShort }) => (role === "site" || isShort ? rem : 0) + radius;
  const minor = inTone("minor").sort((a, b) => weight(b) - weight(a));
  for (const place of minor.slice(0, MOST_NAMES)) if (spare > 0 && name(place)) spare--;
  return labels;
}
