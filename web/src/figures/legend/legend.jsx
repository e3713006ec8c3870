import { t } from "../../text/messages.js";
import "./legend.css";

const STROKE = "M0 6H22";
const SITE = "M11 6l2.7-5h5.6l2.7 5l-2.7 5h-5.6z";

/** As in the drawing, an end's mark goes around the node. @param {preact.JSX.Element} mark */
const aroundNode = (mark) => (
  <g class="swatch-end">
    {mark}
    <circle class="dot" cx="16" cy="6" r="2.6" />
  </g>
);
const CROSS = <path class="cross" d="M11 2l8 8m0-8l-8 8" />;
const RING = <circle class="end" cx="16" cy="6" r="5.4" />;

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
  bottleneck: CROSS,
  failed: CROSS,
  origin: aroundNode(RING),
  destination: aroundNode(<rect class="end" x="10.6" y="0.6" width="10.8" height="10.8" />),
  source: aroundNode(RING),
  shared: <path class="arc arc-plain" d={STROKE} stroke-width="2" />,
  "each-way": <path class="arc arc-plain" d="M0 4.5H22M0 7.5H22" stroke-width="1.5" />,
  existing: <path class="existing" d={STROKE} stroke-width="8" />,
  required: <path class="status-required" d="M16 1l5 5l-5 5l-5-5z" />,
  forbidden: <path class="status-forbidden" d="M13 3a4.3 4.3 0 0 1 6 6a4.3 4.3 0 0 1-6-6l6 6" />,
  modules: <rect class="badge" x="2" y="1" width="19" height="10" rx="3" />,
  site: <path class="site" d={SITE} />,
  "site-open": <path class="site site-open" d={SITE} />,
  "site-closed": <path class="site site-closed" d={SITE} />,
  "site-used": <path class="site site-used" d={SITE} />,
  "site-unused": <path class="site site-unused" d={SITE} />,
  unserved: <rect class="unserved" x="6" y="1" width="15" height="10" rx="5" />,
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
