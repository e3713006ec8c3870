import { formatNumber } from "../text/numbers.js";
import "./bars.css";

/** @typedef {{ label: string, value: number, role: string }} Bar */

/** Costs side by side, from a true zero. @param {{ bars: Bar[] }} props */
export function Bars({ bars }) {
  const longest = Math.max(...bars.map((bar) => bar.value)) || 1;
  return (
    <dl class="bars">
      {bars.map(({ label, value, role }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd data-value={value}>
            <span class="bars-track">
              <span
                class={`bars-bar bars-${role}`}
                style={{ width: `${(100 * Math.max(0, value)) / longest}%` }}
              />
            </span>
            <span class="bars-value">{formatNumber(value)}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
