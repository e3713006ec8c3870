// Cost against a swept figure, beside the design of the chosen point.
/** @import { Entry } from "../../state/study/study.js" */
import { useEffect } from "preact/hooks";
import { PlanMap } from "../../figures/plan/plan-map.jsx";
import { SweepCurve } from "../../figures/plan/sweep-curve.jsx";
import { entries, select, selected } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { ComparisonTable } from "./comparison-table.jsx";
import { Trouble } from "./outcome.jsx";
import { QuestionList } from "./question-list.jsx";
import { useStudyPalette } from "./study-palette.js";
import { VariantSelect } from "./variant-select.jsx";

/** @param {{entry: Entry}} props */
function PointMap({ entry: { name, instance, result } }) {
  const palette = useStudyPalette(instance);
  const label = t("planner.map-of", { name });
  return <PlanMap {...{ instance, palette, label }} overview={result?.overview ?? null} />;
}

/** @param {Entry} entry */
function pointOf({ name, variant, result, outdated }) {
  const { upper_bound = null, lower_bound = null, state = null } = (!outdated && result) || {};
  return { name, value: variant.point?.value ?? 0, upper_bound, lower_bound, state };
}

/** @param {{entry: Entry}} props */
export function SweepsPane({ entry }) {
  const swept = entries.value.filter(({ variant }) => variant.point);
  const shown = swept.includes(entry) ? entry : swept[0];
  const point = shown?.variant.point;
  // The list marks the sweep that is on show, and the user's own choice returns on leaving.
  useEffect(() => {
    if (!point || shown === entry) return;
    const chosen = entry.name;
    select(point.sweep);
    const automatic = selected.value;
    return () => {
      if (selected.value === automatic) select(chosen);
    };
  }, [point?.sweep]);
  if (!point) {
    return (
      <div class="stack plan-start">
        <h2>{t("planner.sweeps.empty")}</h2>
        <QuestionList only="curves" />
      </div>
    );
  }
  /** @param {string} sweep */
  const pointsOf = (sweep) => swept.filter(({ variant }) => variant.point?.sweep === sweep);
  const sweeps = [...new Set(swept.map(({ variant }) => variant.point?.sweep ?? ""))];
  const among = pointsOf(point.sweep);
  return (
    <div class="stack">
      <div class="plan-pair">
        <div class="plan-half">
          {sweeps.length > 1 ? (
            <VariantSelect
              label={t("planner.sweep")}
              value={point.sweep}
              among={sweeps.map((name) => ({ name }))}
              onChange={(sweep) => select(sweep)}
            />
          ) : (
            <h2>{point.sweep}</h2>
          )}
          <div class="plan-figure plan-curve">
            <SweepCurve
              parameter={point.parameter}
              points={among.map(pointOf)}
              selected={shown.name}
              onSelect={select}
            />
          </div>
        </div>
        <div class="plan-half">
          <h2>{shown.name}</h2>
          <Trouble entry={shown} />
          <div class="plan-figure">
            <PointMap entry={shown} />
          </div>
        </div>
      </div>
      <ComparisonTable among={among} shown={shown} />
    </div>
  );
}
