// The numbers on the arcs. A small network has them all; any other, those that find room.
/** @import { ArcStyle } from "../../model/types" */
/** @import { Floor } from "./floor.js" */
/** @import { Curve, Marks } from "./geometry.js" */
import { textWidth } from "../../text/width.js";
import { MOST_LABELLED_ARCS } from "./arc-labels.js";

/** How far along its arc a label stands, by preference. */
const STOPS = [0.42, 0.55, 0.3];
/** In a crowd, flows are written only from this zoom on. */
const ZOOM_FOR_FLOWS = 2;

/** Where a box just touches the arc.
 * @param {ReturnType<Curve["at"]>} point @param {number} side @param {number} width @param {number} height */
function besides({ x, y, angle }, side, width, height) {
  const [across, down] = [-Math.sin(angle), Math.cos(angle)];
  const reach = (side * (Math.abs(across) * width + Math.abs(down) * height)) / 2;
  return { x: x + across * reach, y: y + down * reach };
}

/** @param {{curves: Curve[], marks: Marks, styles: ArcStyle[], floor: Floor}} props */
export function LabelLayer({ curves, marks, styles, floor: underNames }) {
  const thinned = marks.onMap || curves.length > MOST_LABELLED_ARCS;
  const withFlows = !marks.dense || marks.zoom >= ZOOM_FOR_FLOWS;
  const fontSize = (thinned ? 0.7 : 0.8125) * marks.rem;
  const labelled = [...styles.keys()].filter(
    (arc) => styles[arc].badge || (withFlows && styles[arc].label),
  );
  if (labelled.length === 0) return null;
  if (thinned) labelled.sort((a, b) => (styles[b].load ?? 0) - (styles[a].load ?? 0));
  const floor = thinned ? underNames.copy() : null;

  /** @param {number} arc */
  const label = (arc) => {
    const { badge, label: plain = "" } = styles[arc];
    const text = badge ?? plain;
    const [width, height] = [(0.91 * textWidth(text) + 0.5) * fontSize, 1.23 * fontSize];
    const { length, at } = curves[arc];
    const on = !floor || length > 0.8 * width + 2 * marks.radius ? STOPS.map(at) : [];
    // Modules are the design itself, so among few they may stand beside an arc that is too short for them.
    const beside =
      badge && curves.length <= MOST_LABELLED_ARCS && length > height
        ? [1, -1].map((side) => besides(at(0.5), side, width, height))
        : [];
    const boxes = [...on, ...beside].map(({ x, y }) => ({ x, y, width, height }));
    const box = boxes.find((each) => floor?.isFree(each) ?? true);
    if (!box) return null;
    floor?.take({ ...box, width: width + 4, height: height + 4 });
    return (
      <g key={arc} class="arc-label" transform={`translate(${box.x} ${box.y})`}>
        <rect
          class={badge ? "badge" : "plate"}
          x={-width / 2}
          y={-height / 2}
          {...{ width, height }}
          rx="3"
        />
        <text font-size={fontSize} dy="0.33em">
          {text}
        </text>
      </g>
    );
  };
  return <g>{labelled.map(label)}</g>;
}
