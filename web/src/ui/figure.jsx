import { formatNumber } from "../text/numbers.js";
import "./figure.css";

/**
 * A number under its name. `data-value` holds it unrounded.
 * @param {{label: string, value: number | null, text?: string, testId?: string,
 *   tone?: "upper" | "lower" | "relaxation"}} props
 */
export function Figure({ label, value, text, testId, tone }) {
  return (
    <div class="figure" data-tone={tone}>
      <span class="hint">{label}</span>
      <span class="figure-value" data-testid={testId} data-value={value ?? ""}>
        {text ?? formatNumber(value)}
      </span>
    </div>
  );
}
