import { t } from "../../text/messages.js";
import "./legend.css";

const STROKE = "M0 6H22";

/** Each is drawn in 22 × 12, with the classes of the figure that it explains. */
export const SWATCHES = {
  upper: <path class="series upper" d={STROKE} />,
  lower: <path class="series lower" d={STROKE} />,
  "lower-reported": <path class="series lower" d={STROKE} />,
  "upper-of-run": <path class="series upper" d={STROKE} />,
  "lower-of-run": <path class="series lower overlaid" d={STROKE} />,
  "scaled-lp": <path class="series relaxation" d={STROKE} />,
  lagrangian: <path class="series relaxation" d={STROKE} />,
  relaxation: <path class="series relaxation" d={STROKE} />,
  gap: <rect class="gap" width="22" height="12" />,
  feasible: <circle class="try-feasible" cx="16" cy="6" r="2.5" />,
  infeasible: <path class="try-infeasible" d="M13 3l6 6m0-6l-6 6" />,
  "off-scale": <path class="off-scale" d="M16 2l4 7h-8z" />,
  openness: <path class="arc arc-flow" d={STROKE} stroke-width="4" stroke-dasharray="5 3.5" />,
  flow: <path class="arc arc-flow" d={STROKE} stroke-width="4" />,
  "flow-labelled": <path class="arc arc-flow" d={STROKE} stroke-width="4" />,
  open: <path class="arc arc-flow" d={STROKE} stroke-width="2" />,
  closed: <path class="hairlines" d={STROKE} />,
  scaled: <path class="band-scaled" d={STROKE} stroke-width="9" />,
  capacity: <path class="band" d={STROKE} stroke-width="12" />,
  bottleneck: <path class="cross" d="M11 2l8 8m0-8l-8 8" />,
  origin: <circle class="end" cx="16" cy="6" r="5" />,
  destination: <rect class="end" x="11" y="1" width="10" height="10" />,
};

/** @typedef {keyof typeof SWATCHES} LegendKey */

/** @param {{keys: LegendKey[]}} props */
export function Legend({ keys }) {
  return (
    <ul class="legend">
      {keys.map((key) => (
        <li key={key}>
          <svg viewBox="0 0 22 12" aria-hidden="true">
            {SWATCHES[key]}
          </svg>
          {t(`legend.${key}`)}
        </li>
      ))}
    </ul>
  );
}
