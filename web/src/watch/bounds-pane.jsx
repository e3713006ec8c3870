import { BoundsChart } from "../chart/bounds-chart.jsx";
import { HeatMap } from "../chart/heat-map.jsx";
import { Figure } from "../controls/figure.jsx";
import { gapBetween } from "../solver/gap.js";
import { instance, selectedArc } from "../state/instance.js";
import { shownRun } from "../state/runs.js";
import { goTo, iteration, shownBounds } from "../state/timeline.js";
import { t } from "../text/messages.js";
import { formatPercent } from "../text/numbers.js";
import { byHand } from "../timeline/keys.js";
import { AxisChoice } from "./axis-choice.jsx";
import { chartAxis, references } from "./chart-state.js";
import { GlossaryButton } from "./glossary.jsx";

/** @param {number} target @param {number} [arc] */
function seek(target, arc) {
  byHand(() => goTo(target));
  if (arc !== undefined) selectedArc.value = arc;
}

/** @param {{withHeatMap?: boolean}} props */
export function BoundsPane({ withHeatMap }) {
  const run = shownRun.value;
  const { lower, upper } = shownBounds.value;
  const gap = gapBetween(lower, upper);
  const lowerLabel = t(run?.reported ? "bounds.lower-reported" : "bounds.lower");
  return (
    <section class="pane bounds-pane" aria-label={t("bounds.name")}>
      <div class="bounds">
        <Figure testId="upper-bound" tone="upper" label={t("bounds.upper")} value={upper} />
        <Figure testId="lower-bound" tone="lower" label={lowerLabel} value={lower} />
        <Figure testId="gap" label={t("bounds.gap")} value={gap} text={formatPercent(gap)} />
        <GlossaryButton />
      </div>
      {run && run.rows.length > 0 ? (
        <>
          <div class="chart-holder">
            <BoundsChart
              rows={run.rows}
              current={iteration.value}
              method={run.settings.method}
              reported={run.reported}
              axis={chartAxis.value}
              references={references.value}
              onSeek={seek}
            >
              <AxisChoice />
            </BoundsChart>
          </div>
          {withHeatMap && (
            <HeatMap
              instance={instance.value}
              rows={run.rows}
              trace={run.trace}
              current={iteration.value}
              selectedArc={selectedArc.value}
              onSeek={seek}
            />
          )}
        </>
      ) : (
        <p class="chart-holder placeholder">{t(run?.result ? "chart.none" : "chart.empty")}</p>
      )}
    </section>
  );
}
