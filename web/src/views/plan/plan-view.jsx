// The planner's workspace: the variants of a study, beside one of five ways to look at them.
import { useEffect } from "preact/hooks";
import { instance, instanceSerial } from "../../state/instance.js";
import { opening } from "../../state/page.js";
import { entries, fault, pane, selected, showPane, solveNew } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { Choice } from "../../ui/choice.jsx";
import { ComparePane } from "./compare-pane.jsx";
import { DesignPane } from "./design-pane.jsx";
import { FailuresPane } from "./failures-pane.jsx";
import { HandoverMenu } from "./handover/handover-menu.jsx";
import { SweepsPane } from "./sweeps-pane.jsx";
import { TablesPane } from "./tables-pane.jsx";
import { VariantList } from "./variant-list.jsx";
import "../../text/plan.js";
import "./plan.css";

const PANES = {
  design: DesignPane,
  compare: ComparePane,
  sweeps: SweepsPane,
  failures: FailuresPane,
  tables: TablesPane,
};
const PANE_NAMES = /** @type {(keyof typeof PANES)[]} */ (Object.keys(PANES));

export function PlanView() {
  useEffect(() => {
    if (!opening.value) solveNew();
  }, [instance.value, opening.value]);
  const all = entries.value;
  const entry = all.find(({ name }) => name === selected.value) ?? all[0];
  const Pane = PANES[pane.value];
  return (
    <div class="plan-view" key={instanceSerial.value}>
      <VariantList shown={entry} />
      <div class="plan-bar">
        <Choice
          label={t("planner.panes")}
          value={pane.value}
          options={PANE_NAMES.map((value) => ({ value, label: t(`planner.pane.${value}`) }))}
          onChange={showPane}
        />
        <HandoverMenu />
      </div>
      <div class="plan-pane">
        {fault.value && (
          <p class="banner error" role="alert">
            {fault.value.message}
          </p>
        )}
        {entry && <Pane entry={entry} />}
      </div>
    </div>
  );
}
