// Which part of the instance's plane is on the screen: the fit, then the user's pan and zoom.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Point } from "../../model/types" */
/** @import { Marks } from "./geometry.js" */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { boxAround } from "../../model/layout.js";
import { projection } from "./geometry.js";
import { AT_REST, listenForPanAndZoom, pointIn, zoomed } from "./pan-and-zoom.js";

/** @param {Point[]} positions @param {Size} size @param {Marks} marks @param {unknown} fitKey */
export function useViewport(positions, size, marks, fitKey) {
  const svg = useRef(/** @type {SVGSVGElement | null} */ (null));
  const [camera, setCamera] = useState(AT_REST);
  const [fits, setFits] = useState(0);
  // Not fitted again after an edit, which would move the map under the user's hand.
  const box = useMemo(() => boxAround(positions), [fitKey, fits]);
  const frame = () => /** @type {SVGSVGElement} */ (svg.current);
  useLayoutEffect(() => listenForPanAndZoom(frame(), setCamera), []);
  useLayoutEffect(() => setCamera(AT_REST), [box]);

  return useMemo(() => {
    const fit = projection(box, size, marks);
    const { x: left, y: top, scale } = camera;
    return {
      svg,
      zoomedIn: scale > 1,
      /** @param {Point} point */
      toScreen: (point) => {
        const { x, y } = fit.toScreen(point);
        return { x: left + scale * x, y: top + scale * y };
      },
      /** @param {Point} point */
      fromScreen: ({ x, y }) => fit.fromScreen({ x: (x - left) / scale, y: (y - top) / scale }),
      /** @param {MouseEvent} event */
      pointer: (event) => pointIn(frame(), event),
      /** @param {number} factor */
      zoomBy: (factor) =>
        setCamera(zoomed(camera, factor, { x: size.width / 2, y: size.height / 2 })),
      fit: () => setFits((count) => count + 1),
    };
  }, [box, size, marks, camera]);
}
