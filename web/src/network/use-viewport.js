// Which part of the instance's plane is on the screen: the fit, then the user's pan and zoom.
/** @import { Size } from "../controls/use-size.js" */
/** @import { Point } from "../types" */
/** @import { Marks } from "./geometry.js" */
import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { instanceSerial } from "../state/instance.js";
import { projection } from "./geometry.js";
import { boxAround } from "./layout.js";

/** The plain wheel and one finger scroll the page, until the user has zoomed in.
 * @this {SVGSVGElement} @param {any} event */
function movesTheMap(event) {
  if (event.type === "wheel") return event.ctrlKey || event.metaKey;
  if (event.target.closest("[data-node]") || event.button) return false;
  return event.type !== "touchstart" || event.touches.length > 1 || zoomTransform(this).k > 1;
}

/** @param {Point[]} positions @param {Size} size @param {Marks} marks */
export function useViewport(positions, size, marks) {
  const svg = useRef(/** @type {SVGSVGElement | null} */ (null));
  const [transform, setTransform] = useState(zoomIdentity);
  const [fits, setFits] = useState(0);
  // Not fitted again after an edit, which would move the map under the user's hand.
  const box = useMemo(() => boxAround(positions), [instanceSerial.value, fits]);
  const behaviour = useMemo(
    () =>
      /** @type {import("d3-zoom").ZoomBehavior<SVGSVGElement, unknown>} */ (zoom())
        .scaleExtent([0.4, 24])
        .clickDistance(4)
        .filter(movesTheMap)
        .on("zoom", (event) => setTransform(event.transform)),
    [],
  );
  const selection = () => select(/** @type {SVGSVGElement} */ (svg.current));

  useLayoutEffect(() => {
    behaviour.extent([
      [0, 0],
      [size.width, size.height],
    ]);
  }, [size]);
  useLayoutEffect(() => {
    selection().call(behaviour).on("dblclick.zoom", null).call(behaviour.transform, zoomIdentity);
  }, [box]);

  return useMemo(() => {
    const fit = projection(box, size, marks);
    return {
      svg,
      /** @param {Point} point */
      toScreen: (point) => {
        const { x, y } = fit.toScreen(point);
        return { x: transform.applyX(x), y: transform.applyY(y) };
      },
      /** @param {Point} point */
      fromScreen: ({ x, y }) =>
        fit.fromScreen({ x: transform.invertX(x), y: transform.invertY(y) }),
      /** @param {MouseEvent} event */
      pointer: (event) => {
        const frame = svg.current?.getBoundingClientRect();
        return { x: event.clientX - (frame?.left ?? 0), y: event.clientY - (frame?.top ?? 0) };
      },
      /** @param {number} factor */
      zoomBy: (factor) => behaviour.scaleBy(selection(), factor),
      fit: () => setFits((count) => count + 1),
    };
  }, [box, size, marks, transform]);
}
