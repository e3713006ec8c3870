import { shownRun } from "../../state/runs.js";
import { pause } from "../../state/timeline.js";
import { t } from "../../text/messages.js";
import { DialogButton } from "../../ui/dialog-button.jsx";
import { later } from "../../ui/later.jsx";

const Plan = later(async () => (await import("./plan.jsx")).Plan);

/** Absent until a run has ended with a design. @param {{label: string, class: string}} props */
export function PlanButton({ label, class: look }) {
  const result = shownRun.value?.result;
  if (result?.upper_bound == null) return null;
  return (
    <DialogButton label={label} class={look} title={t("plan.title")} wide onOpen={pause}>
      <Plan result={result} />
    </DialogButton>
  );
}
