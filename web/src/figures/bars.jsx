import { formatNumber } from "../text/numbers.js";
import "./bars.css";

/** @typedef {{ label: string, value: number, role: string }} Bar */

/** Costs side by side, from a true zero. @param {{ bars: Bar[] }} props */
export function Bars({ bars }) {
  const longest = Math.max(...bars.map((bar) => bar.value)) || 1;
  return (
    <dl class="cost-bars">
      {bars.map(({ label, value, role }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd data-value={value}>
            <span class="cost-bars-track">
              <span
                class={`cost-bars-bar cost-bars-${role}`}
                style={{ width: `${(100 * Math.max(0, value)) / longest}%` }}
              />
            </span>
            <span class="cost-bars-value">{formatNumber(value)}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
