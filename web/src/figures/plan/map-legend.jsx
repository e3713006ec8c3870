/** @import { Badge, Link, Place, Scene } from "../../model/plan/scene.js" */
import { t } from "../../text/messages.js";
import { BadgeMark, circle, NEARLY_FULL, square, triangle } from "./marks.jsx";
import "../legend/legend.css";

const LINE = "M1 7h20";
/** @param {number} radius */
const spot = (radius, x = 11) => ({ x, y: 7, radius });

/** Each key's name, which is its class too, what it stands for, and its shape.
 * @type {[string, (place: Place) => unknown, string][]} */
const PLACE_KEYS = [
  ["plant", ({ role }) => role === "plant", triangle(spot(5))],
  ["site", ({ site }) => site?.open, square(spot(5))],
  ["closed-site", ({ site }) => site?.open === false, square(spot(3.5))],
  ["candidate-site", ({ role, site }) => role === "site" && !site, square(spot(3.5))],
  ["customer", ({ role }) => role === "customer", circle(spot(2.5, 4)) + circle(spot(5, 15))],
  ["moved", ({ isMoved }) => isMoved, circle(spot(4.5))],
  ["short", ({ isShort }) => isShort, circle(spot(5.5))],
];

/** @type {[string, (link: Link) => unknown, number][]} With its width. */
const LINK_KEYS = [
  ["trunk", ({ kind }) => kind === "trunk", 3],
  ["delivery", ({ kind }) => kind === "delivery", 1.5],
  ["capacity", ({ kind, use }) => kind === "backbone" && use?.capacity != null, 8],
  ["load", ({ kind }) => kind === "backbone", 4],
  ["full", ({ kind, use }) => kind === "backbone" && (use?.utilisation ?? 0) >= NEARLY_FULL, 7],
  ["rerouted", ({ extra }) => extra > 0, 2],
  ["candidate", ({ kind }) => kind === "candidate", 1],
];

/** @param {{name: string, children: preact.ComponentChildren}} props */
const Key = ({ name, children }) => (
  <li>
    <svg viewBox="0 0 22 14" aria-hidden="true">
      {children}
    </svg>
    {t(`plan-map.key.${name}`)}
  </li>
);

/** Only what the scene has. @param {{scene: Scene, isSchematic: boolean}} props */
export function MapLegend({ scene: { places, links }, isSchematic }) {
  const badges = new Set([...places, ...links].flatMap(({ badge }) => badge ?? []));
  return (
    <ul class="legend">
      {PLACE_KEYS.filter(([, has]) => places.some(has)).map(([name, , d]) => (
        <Key key={name} name={name}>
          <path class={`pm-${name}`} d={d} />
        </Key>
      ))}
      {LINK_KEYS.filter(([, has]) => links.some(has)).map(([name, , width]) => (
        <Key key={name} name={name}>
          <path class={`pm-${name}`} d={LINE} stroke-width={width} />
        </Key>
      ))}
      {[...badges].sort().map((badge) => (
        <Key key={badge} name={badge}>
          <BadgeMark {...spot(6.5)} badge={badge} />
        </Key>
      ))}
      {isSchematic && <li>{t("plan-map.schematic")}</li>}
    </ul>
  );
}
