// Dragging, pinching and the wheel. The usual library would take 18 KB of the first screen's 600.
/** @import { Point } from "../../model/types" */

/** @typedef {Point & {scale: number}} Camera A fitted point p is drawn at scale · p + (x, y). */

export const AT_REST = { x: 0, y: 0, scale: 1 };
/** A press that moves less than this many pixels is a click. */
export const CLICK_SLACK = 4;
const SCALES = { least: 0.4, most: 200 };
/** A notch of a mouse's wheel counts as no more than this, to match a touchpad's fine steps. */
const MOST_WHEEL_PIXELS = 30;

/** Scales about `from`, and carries that point to `to`.
 * @param {Camera} camera @param {number} factor @param {Point} from @returns {Camera} */
export function zoomed(camera, factor, from, to = from) {
  const scale = Math.max(SCALES.least, Math.min(camera.scale * factor, SCALES.most));
  const growth = scale / camera.scale;
  return { scale, x: to.x - (from.x - camera.x) * growth, y: to.y - (from.y - camera.y) * growth };
}

/** @param {Element} frame @param {MouseEvent} event */
export function pointIn(frame, event) {
  const { left, top } = frame.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** The middle of one or two fingers, and how far apart they are. @param {Map<number, Point>} pressed */
function grip(pressed) {
  const [a, b = a] = pressed.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) || 1 };
}

/**
 * @param {SVGSVGElement} svg @param {(change: (camera: Camera) => Camera) => void} move
 * @returns {() => void} stops listening
 */
export function listenForPanAndZoom(svg, move) {
  const listening = new AbortController();
  const { signal } = listening;
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let dragged = false;

  /** @param {PointerEvent} event */
  const press = (event) => {
    if (pressed.size === 0) dragged = false;
    if (event.button !== 0 || /** @type {Element} */ (event.target).closest("[data-node]")) return;
    pressed.set(event.pointerId, pointIn(svg, event));
  };
  /** @param {PointerEvent} event */
  const drag = (event) => {
    const [last, now] = [pressed.get(event.pointerId), pointIn(svg, event)];
    if (!last) return;
    dragged ||= Math.hypot(now.x - last.x, now.y - last.y) > CLICK_SLACK;
    if (!dragged) return;
    const before = grip(pressed);
    const after = grip(pressed.set(event.pointerId, now));
    move((camera) => zoomed(camera, after.span / before.span, before, after));
  };
  /** @param {PointerEvent} event */
  const release = (event) => pressed.delete(event.pointerId);
  /** The plain wheel is left to scroll the page. @param {WheelEvent} event */
  const wheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = Math.max(-MOST_WHEEL_PIXELS, Math.min(event.deltaY, MOST_WHEEL_PIXELS));
    const at = pointIn(svg, event);
    move((camera) => zoomed(camera, Math.exp(-pixels / 100), at));
  };
  /** @param {Event} event */
  const swallowAfterDrag = (event) => {
    if (dragged) event.stopImmediatePropagation();
    dragged = false;
  };

  svg.addEventListener("pointerdown", press, { signal });
  svg.addEventListener("wheel", wheel, { signal, passive: false });
  svg.addEventListener("click", swallowAfterDrag, { signal, capture: true });
  addEventListener("pointermove", drag, { signal });
  addEventListener("pointerup", release, { signal });
  addEventListener("pointercancel", release, { signal });
  return () => listening.abort();
}
