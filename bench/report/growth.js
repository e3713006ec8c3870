// Time and memory against arcs × commodities, on logarithmic axes.
import { text } from "./plot.js";

/** @import { Run } from "../types.js" */

const [LEFT, TOP, WIDTH, HEIGHT, PITCH] = [56, 36, 300, 180, 390];
/** The powers of ten that the sizes span. */
const SIZES = { least: 3, labels: ["10³", "10⁴", "10⁵", "10⁶", "10⁷", "10⁸"] };
const NEAR = 1.05;

/** @param {Run} run */
const secondsToGood = ({ improvements, cost, seconds }) =>
  improvements.find(([, found]) => found <= NEAR * (cost ?? 0))?.[0] ?? seconds;

const PANELS = [
  {
    title: "seconds to come within 5 % of the run's best design",
    least: -3,
    labels: ["0.001", "0.01", "0.1", "1", "10"],
    measure: secondsToGood,
  },
  {
    title: "peak memory, MB",
    least: 0,
    labels: ["1", "10", "100", "1000"],
    measure: (/** @type {Run} */ run) => run.megabytes,
  },
];

/** From 0 to 1. @param {number} value @param {typeof SIZES} axis */
const along = (value, { least, labels }) =>
  Math.min(1, Math.max(0, (Math.log10(value) - least) / (labels.length - 1)));

/** @param {Run[]} runs Of generated instances, by rising size. @returns {string} SVG. */
export function growthPlot(runs) {
  const parts = PANELS.flatMap((panel, p) => {
    const [left, bottom] = [LEFT + p * PITCH, TOP + HEIGHT];
    const points = runs.map((run) => {
      const size = (run.instance.recipe?.arcs ?? 1) * run.instance.commodities;
      return [
        left + WIDTH * along(size, SIZES),
        bottom - HEIGHT * along(panel.measure(run), panel),
      ].map(Math.round);
    });
    return [
      text(left + WIDTH / 2, TOP - 16, panel.title),
      text(left + WIDTH / 2, bottom + 38, "arcs × commodities"),
      ...SIZES.labels.map((label, i, all) =>
        text(left + (WIDTH * i) / (all.length - 1), bottom + 18, label),
      ),
      ...panel.labels.flatMap((label, i, all) => {
        const y = bottom - (HEIGHT * i) / (all.length - 1);
        return [
          text(left - 8, y + 4, label, "end"),
          `<path d="M${left} ${y}h${WIDTH}" stroke="#ddd"/>`,
        ];
      }),
      `<polyline points="${points.join(" ")}" fill="none" stroke="#0072b2" stroke-width="2"/>`,
      ...points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="4" fill="#0072b2"/>`),
    ];
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * PITCH} ${TOP + HEIGHT + 50}" role="img" font-family="sans-serif" font-size="12">
<title>Time to a good design, and peak memory, against arcs × commodities</title>
<rect width="100%" height="100%" fill="white"/>
${parts.join("\n")}
</svg>
`;
}
