import { Choice } from "../controls/choice.jsx";
import { t } from "../text/messages.js";
import { chartAxis } from "./chart-state.js";

export function AxisChoice() {
  return (
    <Choice
      label={t("chart.axis")}
      value={chartAxis.value}
      options={[
        { value: "iteration", label: t("chart.by-iteration") },
        { value: "time", label: t("chart.by-time") },
      ]}
      onChange={(axis) => (chartAxis.value = axis)}
    />
  );
}
