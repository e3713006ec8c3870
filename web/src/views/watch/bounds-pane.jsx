import { AxisChoice } from "../../figures/chart/axis-choice.jsx";
import { BoundsChart } from "../../figures/chart/bounds-chart.jsx";
import { HeatMap } from "../../figures/chart/heat-map.jsx";
import { GlossaryButton } from "../../figures/glossary/glossary-button.jsx";
import { gapBetween } from "../../model/gap.js";
import { programOf } from "../../solver/methods.js";
import { chartAxis, chooseAxis, references } from "../../state/chart.js";
import { selectArc, selectedArc } from "../../state/instance.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { byHand, goTo, iteration, shownBounds } from "../../state/timeline.js";
import { t } from "../../text/messages.js";
import { formatPercent } from "../../text/numbers.js";
import { Figure } from "../../ui/figure.jsx";
import { Ignored } from "./ignored.jsx";

/** @param {number} target @param {number} [arc] */
function seek(target, arc) {
  byHand(() => goTo(target));
  if (arc !== undefined) selectArc(arc);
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
      {(upper !== null || lower !== null) && <Ignored brief />}
      {run && run.rows.length > 0 ? (
        <>
          <div class="chart-holder">
            <BoundsChart
              rows={run.rows}
              current={iteration.value}
              program={programOf(run.settings.method)}
              reported={run.reported}
              axis={chartAxis.value}
              references={references.value}
              onSeek={seek}
            >
              <AxisChoice axis={chartAxis.value} onChange={chooseAxis} />
            </BoundsChart>
          </div>
          {withHeatMap && (
            <HeatMap
              instance={runInstance.value}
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
