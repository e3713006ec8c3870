// A network that can be panned, zoomed and clicked. It knows nothing of runs.
/** @import { Instance, Picture } from "../../model/types" */
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { positionsOf } from "../../model/layout.js";
import { t } from "../../text/messages.js";
import { useSize } from "../../ui/use-size.js";
import { stylesOf } from "./arc-styles.js";
import { ArcTargets } from "./arc-targets.jsx";
import { BaseMap } from "./base-map.jsx";
import { arcCurves, canBeDrawn, MOST_DRAWN } from "./geometry.js";
import { Layers } from "./layers.jsx";
import { NodeSearch } from "./node-search.jsx";
import { useNodeGestures } from "./use-node-gestures.js";
import { useViewport } from "./use-viewport.js";
import { ZoomControls } from "./zoom-controls.jsx";
import "./network.css";

/** Among so few nodes, the eye is quicker than a search. */
const MOST_UNSEARCHED = 12;

/**
 * @typedef {object} Frame
 * @property {Instance} instance
 * @property {string} label
 * @property {unknown} [fitKey] it is fitted to its frame whenever this changes; by default, the instance
 * @property {number | null} [selectedArc]
 * @property {number | null} [selectedNode]
 * @property {(arc: number) => void} [onArcClick]
 * @property {(x: number, y: number) => void} [onBackgroundClick]
 * @property {(framing: import("./use-viewport.js").Framing | null) => void} [onFraming] hears of pan and zoom
 * @typedef {Frame & Picture & import("./use-node-gestures.js").NodeHandlers} NetworkProps
 */

/** @param {NetworkProps} props */
export function Network(props) {
  if (canBeDrawn(props.instance)) return <DrawnNetwork {...props} />;
  return <p class="network placeholder">{t("network.too-large", MOST_DRAWN)}</p>;
}

/** Browsers ignore `touch-action` inside an SVG, and would scroll in place of a node's drag.
 * @param {TouchEvent} event */
function holdNode(event) {
  if (/** @type {Element} */ (event.target).closest("[data-node]")) event.preventDefault();
}

/** @param {NetworkProps} props */
function DrawnNetwork(props) {
  const { instance, arcStyle, onArcClick, onConnect } = props;
  const { ref, size } = useSize();
  const [found, setFound] = useState(/** @type {string | null} */ (null));
  const positions = positionsOf(instance);
  const viewport = useViewport(instance, size, props.fitKey ?? instance);
  const { marks, map } = viewport;
  useLayoutEffect(() => {
    props.onFraming?.(viewport.framing);
    return () => props.onFraming?.(null);
  }, [viewport]);
  const resting = useMemo(() => positions.map(viewport.toScreen), [positions, viewport]);
  const gestures = useNodeGestures(instance, resting, viewport, 2 * marks.radius, props);
  const carried = onConnect ? null : gestures.drag;
  const points = useMemo(
    () => resting.map((point, node) => (node === carried?.node ? carried.at : point)),
    [resting, carried],
  );
  const curves = useMemo(() => arcCurves(instance, points, marks), [instance, points, marks]);
  const styles = stylesOf(instance, arcStyle, marks.dense);

  /** @param {MouseEvent} event */
  const onClick = (event) => {
    const target = /** @type {Element} */ (event.target);
    const hit = /** @type {SVGElement | null} */ (target.closest("[data-arc], [data-drawn-arc]"));
    if (hit) return onArcClick?.(Number(hit.dataset.arc ?? hit.dataset.drawnArc));
    if (target.closest("[data-node]")) return;
    const { x, y } = viewport.fromScreen(viewport.pointer(event));
    props.onBackgroundClick?.(x, y);
  };

  const foundNode = instance.nodes.findIndex(({ name }) => name === found);
  /** @param {number | null} node */
  const find = (node) => {
    setFound(node === null ? null : instance.nodes[node].name);
    if (node !== null) viewport.goTo(positions[node]);
  };

  const draft = onConnect && gestures.drag;
  return (
    <div class={marks.onMap ? "network on-map" : "network"} ref={ref}>
      {map && size.width > 0 && <BaseMap view={map} size={size} />}
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the arcs and nodes inside take the keys */}
      {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset */}
      <svg
        class={marks.zoom > 1 ? "drawing zoomed-in" : "drawing"}
        ref={viewport.svg}
        role="group"
        aria-label={props.label}
        onClick={onClick}
        onTouchStart={holdNode}
      >
        {size.width > 0 && (
          <>
            {onArcClick && (
              <ArcTargets {...{ instance, curves, marks, styles }} onActivate={onArcClick} />
            )}
            <Layers
              {...{ instance, points, curves, marks, size, styles }}
              picture={props}
              selectedArc={props.selectedArc}
              selectedNode={gestures.pending ?? props.selectedNode ?? foundNode}
              attributes={gestures.attributes}
            />
            {draft && (
              <path
                class="draft-arc"
                d={`M${points[draft.node].x} ${points[draft.node].y}L${draft.at.x} ${draft.at.y}`}
              />
            )}
          </>
        )}
      </svg>
      <ZoomControls viewport={viewport}>
        {instance.nodes.length > MOST_UNSEARCHED && (
          <NodeSearch nodes={instance.nodes} onFind={find} />
        )}
      </ZoomControls>
    </div>
  );
}
