// Clicking, dragging and joining nodes, by pointer or keyboard.
/** @import { Instance, Point } from "../../model/types" */
import { useRef, useState } from "preact/hooks";
import { CLICK_SLACK } from "./pan-and-zoom.js";

/** @type {Record<string, [number, number]>} In pixels. */
const NUDGES = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };

/**
 * @typedef {object} NodeHandlers
 * @property {(node: number) => void} [onNodeClick]
 * @property {(node: number) => boolean | undefined} [nodePressed] makes toggles of some nodes, and no buttons of the rest
 * @property {(node: number, x: number, y: number) => void} [onNodeMove] once, when it is put down
 * @property {(from: number, to: number) => void} [onConnect] makes a drag draw an arc instead
 */

/**
 * @param {Instance} instance @param {Point[]} points on the screen
 * @param {ReturnType<typeof import("./use-viewport.js").useViewport>} viewport
 * @param {number} reach how near a node an arc must be dropped @param {NodeHandlers} handlers
 */
export function useNodeGestures(instance, points, viewport, reach, handlers) {
  const { onNodeClick, onNodeMove, onConnect, nodePressed } = handlers;
  const press = useRef(/** @type {{start: Point, moved: boolean} | null} */ (null));
  const [drag, setDrag] = useState(/** @type {{node: number, at: Point} | null} */ (null));
  const [firstEnd, setFirstEnd] = useState(/** @type {number | null} */ (null));
  const pending = onConnect && firstEnd !== null && firstEnd < points.length ? firstEnd : null;

  /** @param {number} node */
  const activate = (node) => {
    if (!onConnect) return onNodeClick?.(node);
    setFirstEnd(pending === null ? node : null);
    if (pending !== null && pending !== node) onConnect(pending, node);
  };
  /** @param {number} node @param {Point} at */
  const moveTo = (node, at) => {
    const { x, y } = viewport.fromScreen(at);
    onNodeMove?.(node, x, y);
  };
  /** @param {number} node @param {Point} at */
  const drop = (node, at) => {
    if (!onConnect) return moveTo(node, at);
    const target = points.findIndex(({ x, y }) => Math.hypot(x - at.x, y - at.y) <= reach);
    setFirstEnd(null);
    if (target >= 0 && target !== node) onConnect(node, target);
  };
  const release = () => {
    press.current = null;
    setDrag(null);
  };

  /** @param {number} node */
  const forPointer = (node) => ({
    /** @param {PointerEvent & {currentTarget: Element}} event */
    onPointerDown: (event) => {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { start: viewport.pointer(event), moved: false };
    },
    /** @param {PointerEvent} event */
    onPointerMove: (event) => {
      if (!press.current || !(onNodeMove || onConnect)) return;
      const at = viewport.pointer(event);
      const { start } = press.current;
      press.current.moved ||= Math.hypot(at.x - start.x, at.y - start.y) > CLICK_SLACK;
      if (press.current.moved) setDrag({ node, at });
    },
    /** @param {PointerEvent} event */
    onPointerUp: (event) => {
      if (press.current?.moved) drop(node, viewport.pointer(event));
      else if (press.current) activate(node);
      release();
    },
    onPointerCancel: release,
  });

  /** @param {number} node */
  const forKeyboard = (node) => ({
    role: "button",
    tabindex: 0,
    "aria-label": instance.nodes[node].name,
    "aria-pressed": nodePressed?.(node),
    /** @param {KeyboardEvent} event */
    onKeyDown: (event) => {
      const nudge = onNodeMove && NUDGES[event.key];
      if (nudge) moveTo(node, { x: points[node].x + nudge[0], y: points[node].y + nudge[1] });
      else if (event.key === "Enter" || event.key === " ") activate(node);
      else if (event.key === "Escape") setFirstEnd(null);
      else return;
      event.preventDefault();
    },
  });

  /** @param {number} node */
  const isInert = (node) => nodePressed && nodePressed(node) === undefined;

  /** Nodes are tab stops only where choosing one does something. @param {number} node */
  const attributes = (node) => ({
    "data-node": node,
    ...((onNodeClick || onNodeMove || onConnect) && forPointer(node)),
    ...((onNodeClick || onConnect) && !isInert(node) && forKeyboard(node)),
  });
  return { attributes, drag, pending };
}
