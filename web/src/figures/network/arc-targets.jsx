/** @import { ArcStyle, Instance } from "../../model/types" */
/** @import { Curve, Marks } from "./geometry.js" */
import { useMemo, useState } from "preact/hooks";
import { arcName } from "../../text/names.js";
import { useRested } from "./use-rested.js";

/** @type {Record<string, number>} */
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/**
 * An unseen button over each arc. Together they are one tab stop, walked with the arrow keys.
 * @param {{instance: Instance, curves: Curve[], marks: Marks, styles: ArcStyle[],
 *   onActivate: (arc: number) => void}} props
 */
export function ArcTargets({ instance, curves, marks, styles, onActivate }) {
  const [focused, setFocused] = useState(0);
  const stop = Math.min(focused, curves.length - 1);
  // In a crowd, what cannot be seen need not follow every frame of a pan or a resize.
  const rested = useRested(curves, marks.dense);
  const placed = rested.length === curves.length ? rested : curves;
  const width = marks.dense ? 6 : marks.lane;
  const pressed = styles.map((style) => style.pressed);

  // The same nodes at every iteration, which Preact then skips.
  const targets = useMemo(
    () =>
      placed.map((curve, arc) => (
        // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
        <g
          key={arc}
          class="arc-target"
          data-arc={arc}
          role="button"
          tabindex={arc === stop ? 0 : -1}
          aria-label={arcName(instance, arc)}
          aria-pressed={pressed[arc]}
        >
          <path d={curve.path} stroke-width={width} />
          {!marks.dense && <circle cx={curve.at(0.5).x} cy={curve.at(0.5).y} r={width / 2} />}
        </g>
      )),
    [placed, width, marks.dense, stop, pressed.join()],
  );

  /** @param {KeyboardEvent & {currentTarget: SVGGElement}} event */
  const onKeyDown = (event) => {
    const arc = Number(/** @type {SVGElement} */ (event.target).dataset.arc);
    if (event.key === "Enter" || event.key === " ") onActivate(arc);
    else if (event.key in STEPS) {
      const next = (arc + STEPS[event.key] + curves.length) % curves.length;
      setFocused(next);
      /** @type {SVGElement} */ (event.currentTarget.children[next]).focus();
    } else return;
    event.preventDefault();
  };

  // biome-ignore lint/a11y/noStaticElementInteractions: it only gathers its buttons' keys
  return <g onKeyDown={onKeyDown}>{targets}</g>;
}
