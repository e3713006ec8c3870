// Which part of the instance's plane is on the screen: the fit, then the user's pan and zoom.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
/** @import { Camera } from "./pan-and-zoom.js" */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { groundOf, marksFor, projection } from "./geometry.js";
import { AT_REST, listenForPanAndZoom, pointIn, zoomed } from "./pan-and-zoom.js";

/** A search zooms in until about this many nodes are in the frame. */
const NODES_AROUND_FOUND = 12;

/** @typedef {{ground: ReturnType<typeof groundOf>, size: Size, camera: Camera}} Framing */

/**
 * @param {Instance} instance @param {Size} size @param {unknown} fitKey
 * @param {[Camera, (change: Camera | ((camera: Camera) => Camera)) => void]} [shared] a camera kept
 *   elsewhere, with a setter that never changes
 */
export function useViewport(instance, size, fitKey, shared) {
  const resting = useMemo(() => marksFor(instance, size), [instance, size]);
  const svg = useRef(/** @type {SVGSVGElement | null} */ (null));
  const own = useState(AT_REST);
  const [camera, setCamera] = shared ?? own;
  const [fits, setFits] = useState(0);
  // Not fitted again after an edit, which would move the map under the user's hand.
  const ground = useMemo(() => groundOf(instance), [fitKey, fits, resting.onMap]);
  const frame = () => /** @type {SVGSVGElement} */ (svg.current);
  useLayoutEffect(() => listenForPanAndZoom(frame(), setCamera), []);
  useLayoutEffect(() => setCamera(AT_REST), [ground]);

  return useMemo(() => {
    const view = projection(ground, size, resting, camera);
    const middle = { x: size.width / 2, y: size.height / 2 };
    return {
      ...view,
      svg,
      /** Null while the whole network is fitted to the frame. */
      framing: camera === AT_REST ? null : { ground, size, camera },
      marks: marksFor(instance, size, camera.scale),
      /** @param {MouseEvent} event */
      pointer: (event) => pointIn(frame(), event),
      /** @param {number} factor */
      zoomBy: (factor) => setCamera(zoomed(camera, factor, middle)),
      /** @param {Point} position */
      goTo: (position) => {
        const scale = Math.sqrt(instance.nodes.length / NODES_AROUND_FOUND);
        const factor = Math.max(1, scale / camera.scale);
        setCamera(zoomed(camera, factor, view.toScreen(position), middle));
      },
      fit: () => setFits((count) => count + 1),
    };
  }, [ground, size, resting, camera]);
}
