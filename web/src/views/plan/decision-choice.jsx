/** @import { Decision } from "./changes.js" */
import { t } from "../../text/messages.js";
import { Choice } from "../../ui/choice.jsx";

/** @type {Decision[]} */
const DECISIONS = ["free", "open", "close"];

/** @param {{name: string, value: Decision, canOpen?: boolean, onChange: (decision: Decision) => void}} props */
export function DecisionChoice({ name, value, canOpen = true, onChange }) {
  const options = DECISIONS.filter((each) => canOpen || each !== "open").map((each) => ({
    value: each,
    label: t(`planner.decision.${each}`),
  }));
  return <Choice label={name} value={value} options={options} onChange={onChange} />;
}
