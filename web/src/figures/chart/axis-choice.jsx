/** @import { Axis } from "../../model/types" */
import { t } from "../../text/messages.js";
import { Choice } from "../../ui/choice.jsx";

/** @param {{axis: Axis, onChange: (axis: Axis) => void}} props */
export function AxisChoice({ axis, onChange }) {
  return (
    <Choice
      label={t("chart.axis")}
      value={axis}
      options={[
        { value: "iteration", label: t("chart.by-iteration") },
        { value: "time", label: t("chart.by-time") },
      ]}
      onChange={onChange}
    />
  );
}
