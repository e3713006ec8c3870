// A row for each instance and a mark for each solver: one panel for each measure.
import { solvers } from "../solvers/index.js";
import { byInstance, distance, groups, mean, secondsToNear } from "./measures.js";

/** @import { Run } from "../types.js" */

const LEFT = 190;
const TOP = 84;
const ROW = 26;
const PANEL = 200;
/** To the right of each axis, where a run that has no value is marked. */
const MARGIN = 66;
const PITCH = PANEL + MARGIN + 76;

/** Okabe and Ito's colours, each with a shape of its own. */
const MARKS = [
  ["#0072b2", "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"],
  ["#d55e00", "M-3.5-3.5h7v7h-7z"],
  ["#009e73", "M0-5L4.5 3.5h-9z"],
  ["#56b4e9", "M0-5L5 0L0 5L-5 0z"],
  ["#cc79a7", "M0 5L4.5-3.5h-9z"],
  ["#e69f00", "M-5-2h10v4h-10z"],
  ["#000000", "M-2-5h4v10h-4z"],
];

const PANELS = [
  { title: "% above the best known cost", measure: distance, none: "none" },
  { title: "seconds to come within 1 % of it", measure: secondsToNear, none: "never" },
];
const TICKS = ["≤ 0.01", "0.1", "1", "10", "≥ 100"];

/** Logarithmic, from 0.01 to 100. @param {number} value */
function position(value) {
  return (PANEL * (Math.log10(Math.min(100, Math.max(0.01, value))) + 2)) / 4;
}

/** @param {number} x @param {number} y @param {string} words @param {string} [anchor] */
export function text(x, y, words, anchor = "middle") {
  const escaped = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}

/** @param {number} x @param {number} y @param {number} series */
function mark(x, y, series) {
  const [colour, shape] = MARKS[series % MARKS.length];
  return `<path transform="translate(${x.toFixed(1)} ${y})" d="${shape}" fill="${colour}"/>`;
}

/**
 * @param {Run[]} runs
 * @param {typeof PANELS} [panels]
 * @param {(run: Run) => string} [labelOf]
 * @returns {string} SVG.
 */
export function plot(runs, panels = PANELS, labelOf = (run) => solvers[run.solver].label) {
  const series = [...new Set(runs.map(labelOf))];
  const rows = byInstance(runs);
  const [width, bottom] = [LEFT + panels.length * PITCH - 24, TOP + rows.length * ROW];

  const parts = series.flatMap((label, i) => [
    mark(LEFT + 110 * i, 18, i),
    text(LEFT + 110 * i + 10, 22, label, "start"),
  ]);
  parts.push(text(width - 12, 22, "Further left is better.", "end"));
  for (let y = TOP; y < bottom; y += 2 * ROW) {
    parts.push(`<rect y="${y}" width="${width}" height="${ROW}" fill="#f2f2f2"/>`);
  }
  parts.push(...rows.map(([name], i) => text(LEFT - 16, TOP + ROW * i + 17, name, "end")));
  for (const [p, { title, measure, none }] of panels.entries()) {
    const left = LEFT + p * PITCH;
    parts.push(text(left + PANEL / 2, TOP - 30, title), text(left + PANEL + MARGIN, TOP - 8, none));
    for (const [i, tick] of TICKS.entries()) {
      const x = left + (PANEL * i) / 4;
      parts.push(text(x, TOP - 8, tick), `<path d="M${x} ${TOP}V${bottom}" stroke="#ccc"/>`);
    }
    for (const [i, [, own]] of rows.entries()) {
      const y = TOP + ROW * i;
      for (const [label, seeds] of groups(own, labelOf)) {
        const s = series.indexOf(label);
        const value = mean(seeds.map(measure));
        const x = Number.isFinite(value) ? position(value) : PANEL + MARGIN;
        parts.push(mark(left + x, y + Math.round((ROW * (s + 1)) / (series.length + 1)), s));
      }
    }
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 12}" role="img" font-family="sans-serif" font-size="13">
<title>${panels.map(({ title }) => title).join("; ")}, by instance and solver. Further left is better.</title>
<rect width="100%" height="100%" fill="white"/>
${parts.join("\n")}
</svg>
`;
}
