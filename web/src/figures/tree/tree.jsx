// A branch-and-bound tree. Each node shows its bound and a sign for what became of it, and each
// fork the arc that it decides.
/** @import { Placed } from "./tree-layout.js" */
import { t } from "../../text/messages.js";
import { formatNumber } from "../../text/numbers.js";
import { useSize } from "../../ui/use-size.js";
import { fitTree } from "./tree-layout.js";
import "./tree.css";

const SIGNS = { whole: "★", bound: "≥", infeasible: "✕" };

/** More nodes than this leave room for fewer digits, and none on a dropped node. */
const CROWD = 7;

/** In rem: a node's height, and the room kept around it. */
const [HEIGHT, MARGIN] = [1.6, 0.25];

/** In rem. A sign is wider than a digit. @param {string} label */
const widthOf = (label) => Math.max(1.75, 1.1 + 0.52 * label.length);

/** @param {Placed} placed @param {boolean} isCrowd */
function labelOf({ node }, isCrowd) {
  if (!node) return "?";
  const { bound, fate } = node;
  const sign = Object(SIGNS)[fate] ?? "";
  if (bound == null || (isCrowd && fate === "bound")) return sign;
  const digits = Math.max(isCrowd ? 3 : 4, String(Math.round(bound)).length);
  return sign + formatNumber(Number(bound.toPrecision(digits)));
}

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** `nameOf` takes an arc's number, from 1.
 * @param {{placed: Placed[], chosen: Placed, nameOf: (arc: number) => string,
 *   onChoose: (key: string) => void}} props */
export function Tree({ placed, chosen, nameOf, onChoose }) {
  const isCrowd = placed.length > CROWD;
  const { ref, size } = useSize();
  /** @param {number} length in rem @param {number} whole in pixels, and 0 until measured */
  const shareOf = (length, whole) => (whole > 0 ? ((length + MARGIN) * size.rem) / whole : 0);
  const { scale, xOf } = fitTree(
    placed,
    (each) => shareOf(widthOf(labelOf(each, isCrowd)), size.width),
    shareOf(HEIGHT, size.height),
  );
  return (
    <fieldset class="tree" aria-label={t("tree.name")}>
      <div class="tree-extent" ref={ref} />
      <svg aria-hidden="true">
        {placed.map(
          (each) =>
            each.parent && (
              <line
                key={each.key}
                class={each.up ? undefined : "tree-closed"}
                x1={percent(xOf(each.parent))}
                y1={percent(each.parent.y)}
                x2={percent(xOf(each))}
                y2={percent(each.y)}
              />
            ),
        )}
        {placed.map(
          ({ key, parent, up, y }) =>
            up &&
            parent?.node?.branch_arc && (
              <text key={key} x={percent(xOf(parent))} y={percent((parent.y + y) / 2)}>
                {nameOf(parent.node.branch_arc)}
              </text>
            ),
        )}
      </svg>
      {placed.map((each) => {
        const { key, node, y } = each;
        const label = labelOf(each, isCrowd);
        const bound = node?.bound ?? null;
        const fate = node?.fate ?? "waiting";
        return (
          <button
            key={key}
            type="button"
            data-fate={fate}
            data-bound={bound}
            aria-pressed={key === chosen.key}
            aria-label={`${bound === null ? "" : formatNumber(bound)} ${t(`tree.sign.${fate}`)}`}
            style={{
              left: percent(xOf(each)),
              top: percent(y),
              width: `${widthOf(label)}rem`,
              height: `${HEIGHT}rem`,
              scale: String(scale),
            }}
            onClick={() => onChoose(key)}
          >
            {label}
          </button>
        );
      })}
    </fieldset>
  );
}

export function TreeKey() {
  return (
    <ul class="legend">
      {[true, false].map((up) => (
        <li key={String(up)}>
          <svg class="tree-swatch" viewBox="0 0 22 12" aria-hidden="true">
            <line class={up ? undefined : "tree-closed"} x2="22" y1="6" y2="6" />
          </svg>
          {t(up ? "tree.open" : "tree.closed")}
        </li>
      ))}
      {Object.entries({ ...SIGNS, waiting: "?" }).map(([fate, sign]) => (
        <li key={fate}>
          <strong>{sign}</strong> {t(`tree.sign.${fate}`)}
        </li>
      ))}
    </ul>
  );
}
