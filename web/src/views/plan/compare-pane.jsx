// All variants in one table, and two of them on maps that move together.
/** @import { DesignDifference } from "capscale" */
/** @import { Entry } from "../../state/study/study.js" */
import { useState } from "preact/hooks";
import { PlanMap } from "../../figures/plan/plan-map.jsx";
import { useAnswer } from "../../solver/use-answer.js";
import { differenceBetween, entries, select } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { listOf } from "../../text/names.js";
import { Abridged } from "../../ui/abridged.jsx";
import { ComparisonTable } from "./comparison-table.jsx";
import { useStudyPalette } from "./study-palette.js";
import { VariantSelect } from "./variant-select.jsx";
import { formatAmount, partName } from "./wording.js";

/** @param {{entry: Entry, difference: DesignDifference}} props */
function Differences({ entry: { instance }, difference }) {
  const lists = Object.entries(difference).filter(([, numbers]) => numbers.length > 0);
  if (lists.length === 0) return <p class="hint">{t("planner.no-difference")}</p>;
  return (
    <dl class="plan-differences" data-testid="differences">
      {lists.map(([kind, numbers]) => {
        const key = kind.endsWith("links") ? "arc" : "node";
        const names = numbers.map((/** @type {number} */ number) =>
          partName(instance, { [key]: number }),
        );
        return (
          <div key={kind}>
            <dt class="plan-caption">{t(`planner.difference.${kind}`, { count: names.length })}</dt>
            <dd>
              <Abridged words={() => listOf(names)} />
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

/** @param {{before: Entry, after: Entry, among: Entry[], onBefore: (name: string) => void}} props */
function Pair({ before, after, among, onBefore }) {
  const [camera, setCamera] = useState(
    /** @type {import("../../figures/network/pan-and-zoom.js").Camera | null} */ (null),
  );
  const { value, pending, error } = useAnswer(
    () => differenceBetween(before.name, after.name),
    before.result,
    after.result,
  );
  const palette = useStudyPalette(after.instance);
  const difference = (!pending && value) || undefined;
  /** @param {Entry} entry @param {"before" | "after"} side @param {(name: string) => void} onChange */
  const half = ({ name, instance, result }, side, onChange) => (
    <div class="plan-half">
      <div class="row">
        <VariantSelect label={t(`planner.${side}`)} value={name} {...{ among, onChange }} />
        <strong>{formatAmount(result?.upper_bound ?? 0)}</strong>
      </div>
      <div class="plan-figure">
        <PlanMap
          {...{ instance, difference, side, camera, palette }}
          overview={result?.overview ?? null}
          label={t(`planner.map-${side}`, { name })}
          onCamera={setCamera}
        />
      </div>
    </div>
  );
  return (
    <>
      <div class="plan-pair">
        {half(before, "before", onBefore)}
        {half(after, "after", select)}
      </div>
      {difference && <Differences entry={after} difference={difference} />}
      {error && <p role="alert">{error.message}</p>}
    </>
  );
}

/** @param {{entry: Entry}} props */
export function ComparePane({ entry }) {
  const [left, setLeft] = useState("");
  const among = entries.value.filter(({ result, outdated }) => result?.overview && !outdated);
  const before = among.find(({ name }) => name === left) ?? among[0];
  const others = among.filter((each) => each !== before);
  const after = others.includes(entry) ? entry : others[0];
  return (
    <div class="stack">
      <ComparisonTable among={entries.value} shown={entry} />
      {after ? (
        <Pair {...{ before, after, among }} onBefore={setLeft} />
      ) : (
        <p class="plan-empty">{t("planner.compare.empty")}</p>
      )}
    </div>
  );
}
