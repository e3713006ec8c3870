/** @import { Picture, Point } from "../../model/types" */
/** @import { Curve, Marks } from "./geometry.js" */

/** How far along an arc it is cut: near the set that it leaves, clear of its label. */
const CUT_AT = 0.22;

/** A set of nodes as a shaded region, and a stroke across each arc of its cutset.
 * @param {{picture: Picture, points: Point[], curves: Curve[], marks: Marks}} props */
export function CutLayer({ picture: { side = [], cutset = [] }, points, curves, marks }) {
  if (side.length === 0) return null;
  /** @param {number} node */
  const at = (node) => `${points[node].x} ${points[node].y}`;
  const region = side.flatMap((from) => side.map((to) => `M${at(from)}L${at(to)}`)).join("");
  const strokes = cutset.map((arc) => {
    const { x, y, angle } = curves[arc].at(CUT_AT);
    const [dx, dy] = [-Math.sin(angle) * 0.8 * marks.rem, Math.cos(angle) * 0.8 * marks.rem];
    return `M${x - dx} ${y - dy}l${2 * dx} ${2 * dy}`;
  });
  return (
    <>
      <path class="cut-side" d={region} stroke-width={2 * marks.radius + 1.6 * marks.rem} />
      <path class="cut-strokes" d={strokes.join("")} />
    </>
  );
}
