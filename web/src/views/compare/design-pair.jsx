// Two runs' best designs side by side. What only one of them opens stands out.
/** @import { ArcStyle, Result } from "../../model/types" */
/** @import { Run } from "../../model/run" */
import { useState } from "preact/hooks";
import { Network } from "../../figures/network/network.jsx";
import { instance, instanceSerial, moveNode } from "../../state/instance.js";
import { t } from "../../text/messages.js";
import { arcName, listOf } from "../../text/names.js";

const MOST_ARCS_LISTED = 12;

/** @typedef {{id: number, label: string, result: Result}} Entry */

/** @param {{side: string, own: Entry, other: Entry, entries: Entry[], onChoose: (id: number) => void}} props */
function Side({ side, own, other, entries, onChoose }) {
  const shown = instance.value;
  const [open, elsewhere] = [own, other].map(({ result }) => new Set(result.open_arcs));
  const onlyHere = own.result.open_arcs.filter((arc) => !elsewhere.has(arc));
  const names = onlyHere.map((arc) => arcName(shown, arc - 1));
  /** @param {number} arc @returns {ArcStyle} */
  const arcStyle = (arc) => {
    if (!open.has(arc + 1)) return { openness: 0 };
    return elsewhere.has(arc + 1) ? { tone: "plain" } : { load: Infinity };
  };
  return (
    <div class="stack" data-side={side}>
      <div class="row">
        <select
          aria-label={t(`compare.${side}`)}
          value={own.id}
          onChange={({ currentTarget }) => onChoose(Number(currentTarget.value))}
        >
          {entries.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        {t("compare.design", { cost: own.result.upper_bound, count: open.size })}
      </div>
      <div class="pair-network">
        <Network
          instance={shown}
          fitKey={instanceSerial.value}
          label={own.label}
          arcStyle={arcStyle}
          onNodeMove={moveNode}
        />
      </div>
      <p class="hint">
        {names.length > 0
          ? t("compare.only-here", { arcs: listOf(names, MOST_ARCS_LISTED) })
          : t("compare.nothing-extra")}
      </p>
    </div>
  );
}

/** @param {{all: Run[], labels: string[]}} props */
export function DesignPair({ all, labels }) {
  const [chosen, setChosen] = useState({ left: 0, right: 0 });
  /** @type {Entry[]} */
  const entries = all.flatMap(({ id, result }, i) =>
    result?.upper_bound == null ? [] : [{ id, result, label: `${i + 1} ${labels[i]}` }],
  );
  if (entries.length < 2) return <p class="panel hint">{t("compare.need-two")}</p>;

  // Until the user chooses, the cheapest stands beside the dearest.
  const byCost = entries.toSorted(
    (a, b) => Number(a.result.upper_bound) - Number(b.result.upper_bound),
  );
  const left = entries.find(({ id }) => id === chosen.left) ?? byCost[0];
  const right = entries.find(({ id }) => id === chosen.right) ?? byCost[byCost.length - 1];
  /** @param {"left" | "right"} side @param {Entry} own @param {Entry} other */
  const sideOf = (side, own, other) => (
    <Side
      {...{ side, own, other, entries }}
      onChoose={(id) => setChosen({ ...chosen, [side]: id })}
    />
  );
  return (
    <section class="panel stack" aria-labelledby="pair-title">
      <div class="row">
        <h3 id="pair-title">{t("compare.designs")}</h3>
        <span class="hint">{t("compare.designs-key")}</span>
      </div>
      <div class="design-pair">
        {sideOf("left", left, right)}
        {sideOf("right", right, left)}
      </div>
    </section>
  );
}
