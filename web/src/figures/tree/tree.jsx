// A branch-and-bound tree. Each node shows its bound and a sign for what became of it, and each
// fork the arc that it decides.
/** @import { Placed } from "./tree-layout.js" */
import { t } from "../../text/messages.js";
import { formatNumber } from "../../text/numbers.js";
import "./tree.css";

const SIGNS = { whole: "★", bound: "≥", infeasible: "✕" };

/** More nodes than this leave room for fewer digits, and none on a dropped node. */
const CROWD = 7;

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** `nameOf` takes an arc's number, from 1.
 * @param {{placed: Placed[], chosen: Placed, nameOf: (arc: number) => string,
 *   onChoose: (key: string) => void}} props */
export function Tree({ placed, chosen, nameOf, onChoose }) {
  const isCrowd = placed.length > CROWD;
  const digits = isCrowd ? 3 : 4;
  return (
    <fieldset class="tree" aria-label={t("tree.name")}>
      <svg aria-hidden="true">
        {placed.map(
          ({ key, parent, up, x, y }) =>
            parent && (
              <line
                key={key}
                class={up ? undefined : "tree-closed"}
                x1={percent(parent.x)}
                y1={percent(parent.y)}
                x2={percent(x)}
                y2={percent(y)}
              />
            ),
        )}
        {placed.map(
          ({ key, parent, up, y }) =>
            up &&
            parent?.node?.branch_arc && (
              <text key={key} x={percent(parent.x)} y={percent((parent.y + y) / 2)}>
                {nameOf(parent.node.branch_arc)}
              </text>
            ),
        )}
      </svg>
      {placed.map(({ key, node, x, y }) => {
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
            style={{ left: percent(x), top: percent(y) }}
            onClick={() => onChoose(key)}
          >
            {node ? Object(SIGNS)[fate] : "?"}
            {bound !== null &&
              !(isCrowd && fate === "bound") &&
              formatNumber(
                Number(bound.toPrecision(Math.max(digits, String(Math.round(bound)).length))),
              )}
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
