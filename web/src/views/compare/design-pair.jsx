// Two runs' best designs side by side. What only one of them opens stands out.
/** @import { ArcStyle, Instance, Result } from "../../model/types" */
/** @import { Run } from "../../model/run" */
import { Legend } from "../../figures/legend/legend.jsx";
import { modulesLabel, siteLabels } from "../../figures/network/arc-labels.js";
import { featureLegend } from "../../figures/network/legend-keys.js";
import { Network } from "../../figures/network/network.jsx";
import { modulesByArc } from "../../model/design.js";
import { instanceSerial, moveNode } from "../../state/instance.js";
import { choosePair, pair } from "../../state/pair.js";
import { runInstance } from "../../state/runs.js";
import { t } from "../../text/messages.js";
import { arcName, listOf } from "../../text/names.js";
import { Abridged } from "../../ui/abridged.jsx";

const MOST_ARCS_LISTED = 12;

/** @typedef {{id: number, label: string, result: Result}} Entry */

/** The open arcs, each with its modules in words. @param {Instance} instance @param {Result} result */
function purchasesOf({ arcs }, { open_arcs, modules }) {
  const bought = modulesByArc(modules);
  return new Map(
    open_arcs.map((arc) => [arc - 1, modulesLabel(arcs[arc - 1], bought.get(arc - 1)) ?? ""]),
  );
}

/** @param {{side: string, own: Entry, other: Entry, entries: Entry[], onChoose: (id: number) => void}} props */
function Side({ side, own, other, entries, onChoose }) {
  const shown = runInstance.value;
  const [open, elsewhere] = [own, other].map(({ result }) => purchasesOf(shown, result));
  /** @param {number} arc */
  const differs = (arc) => open.get(arc) !== elsewhere.get(arc);
  const otherSites = new Set(siteLabels(shown, other.result));
  const names = [
    ...siteLabels(shown, own.result).filter((site) => !otherSites.has(site)),
    ...[...open]
      .filter(([arc]) => differs(arc))
      .map(([arc, modules]) => arcName(shown, arc) + (modules && ` (${modules})`)),
  ];
  /** @param {number} arc @returns {ArcStyle} */
  const arcStyle = (arc) => {
    if (!open.has(arc)) return { openness: 0 };
    return differs(arc) ? { load: Infinity, badge: open.get(arc) || undefined } : { tone: "plain" };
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
          design={own.result}
          onNodeMove={moveNode}
        />
      </div>
      <p class="hint">
        {names.length > 0 ? (
          <Abridged
            words={() => t("compare.only-here", { arcs: listOf(names, MOST_ARCS_LISTED) })}
          />
        ) : (
          t("compare.nothing-extra")
        )}
      </p>
    </div>
  );
}

/** @param {{all: Run[], labels: string[]}} props */
export function DesignPair({ all, labels }) {
  const chosen = pair.value;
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
      onChoose={(id) => choosePair({ ...chosen, [side]: id })}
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
      <Legend keys={featureLegend(runInstance.value, left.result)} />
    </section>
  );
}
