// Where the numbers on the arcs stand. A small network has them all; any other, those that find room.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { ArcStyle } from "../../model/types" */
/** @import { Floor } from "./floor.js" */
/** @import { Curve, Marks } from "./geometry.js" */
import { textWidth } from "../../text/width.js";
import { MOST_LABELLED_ARCS } from "./arc-labels.js";

/** How far along its arc a label stands, by preference. */
const STOPS = [0.42, 0.55, 0.3];
/** For a label that may not be left out. */
const MORE_STOPS = [...STOPS, 0.49, 0.36, 0.62, 0.69, 0.24, 0.76];
/** In a crowd, flows are written only from this zoom on. */
const ZOOM_FOR_FLOWS = 2;
/** In rems: a narrower frame gets the smaller type. */
const NARROW = 24;
/** So few arcs have room in any frame. */
const FEWEST_CROWDED = 10;

/** Where a box just touches the arc.
 * @param {ReturnType<Curve["at"]>} point @param {number} side @param {number} width @param {number} height */
function besides({ x, y, angle }, side, width, height) {
  const [across, down] = [-Math.sin(angle), Math.cos(angle)];
  const reach = (side * (Math.abs(across) * width + Math.abs(down) * height)) / 2;
  return { x: x + across * reach, y: y + down * reach };
}

/** @param {Curve[]} curves @param {Marks} marks @param {Size} size @param {ArcStyle[]} styles
 * @param {Floor} underNames */
export function placeLabels(curves, marks, size, styles, underNames) {
  const isFew = curves.length <= MOST_LABELLED_ARCS;
  const thinned = marks.onMap || !isFew;
  const withFlows = !marks.dense || marks.zoom >= ZOOM_FOR_FLOWS;
  const isTight = size.width < NARROW * marks.rem && curves.length >= FEWEST_CROWDED;
  const fontSize = (thinned || isTight ? 0.7 : 0.8125) * marks.rem;
  const labelled = [...styles.keys()].filter(
    (arc) => styles[arc].badge || (withFlows && styles[arc].label),
  );
  if (labelled.length === 0) return [];
  // The busiest arc matters most. Where all must show, the shortest has the least choice.
  if (thinned) labelled.sort((a, b) => (styles[b].load ?? 0) - (styles[a].load ?? 0));
  else labelled.sort((a, b) => curves[a].length - curves[b].length);
  const floor = underNames.copy();

  const labels = labelled.flatMap((arc) => {
    const { badge, label = "" } = styles[arc];
    const text = badge ?? label;
    const [width, height] = [(0.91 * textWidth(text) + 0.5) * fontSize, 1.23 * fontSize];
    const { length, at } = curves[arc];
    const fitsOn = length > 0.8 * width + 2 * marks.radius;
    const on = (thinned ? (fitsOn ? STOPS : []) : MORE_STOPS).map(at);
    // Modules are the design itself, so among few they may stand beside an arc that is too short for them.
    const mayStandBeside = !thinned || (badge && isFew && length > height);
    const beside = mayStandBeside
      ? [1, -1].map((side) => besides(at(0.5), side, width, height))
      : [];
    const boxes = [...on, ...beside].map(({ x, y }) => ({ x, y, width, height }));
    const box = thinned ? boxes.find((each) => floor.isFree(each)) : floor.freest(boxes);
    if (!box) return [];
    floor.take({ ...box, width: width + 4, height: height + 4 });
    return [{ ...box, arc, text, fontSize, isBadge: Boolean(badge) }];
  });
  return labels.sort((a, b) => a.arc - b.arc);
}
