// A design as a planner reads it. It draws only what the design uses, so the network may be large.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
/** @import { Camera } from "../network/pan-and-zoom.js" */
/** @import { Choice, Mark } from "./drawing.js" */
import { useCallback, useId, useMemo, useRef, useState } from "preact/hooks";
import { paletteOf } from "../../model/plan/palette.js";
import { placesOf } from "../../model/plan/places.js";
import { nextTowards } from "../../model/plan/pointing.js";
import { sceneOf } from "../../model/plan/scene.js";
import { t } from "../../text/messages.js";
import { useSize } from "../../ui/use-size.js";
import { BaseMap } from "../network/base-map.jsx";
import { NodeSearch } from "../network/node-search.jsx";
import { AT_REST } from "../network/pan-and-zoom.js";
import { useViewport } from "../network/use-viewport.js";
import { ZOOM_STEP, ZoomControls } from "../network/zoom-controls.jsx";
import { choiceOf, drawingOf, markAt, markOf, stopsOf } from "./drawing.js";
import { factsOf } from "./facts.js";
import { labelsOf } from "./labels.js";
import { MapLegend } from "./map-legend.jsx";
import { Halo, Links, Places } from "./marks.jsx";
import "../../text/plan.js";
import "../network/network.css";
import "./plan-map.css";

/** In pixels: how far from a mark a pointer may be. */
const REACH = { mouse: 7, finger: 16 };
/** @type {Record<string, Point>} */
const HEADINGS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * @typedef {object} Controls
 * @property {string} label
 * @property {import("../../model/plan/palette.js").Palette} [palette] for maps that share their colours
 * @property {{node?: number, arc?: number} | null} [selected]
 * @property {(choice: Choice | null) => void} [onSelect] hears null for a click on nothing
 * @property {Camera | null} [camera] with `onCamera`, for maps that move together
 * @property {(camera: Camera) => void} [onCamera]
 */

/** @param {Controls} props @returns {Parameters<typeof useViewport>[3]} */
function useSharedCamera({ camera, onCamera }) {
  const latest = useRef({ camera: AT_REST, onCamera });
  latest.current = { camera: camera ?? AT_REST, onCamera };
  const move = useCallback((/** @type {Camera | ((camera: Camera) => Camera)} */ change) => {
    const { current } = latest;
    current.camera = typeof change === "function" ? change(current.camera) : change;
    current.onCamera?.(current.camera);
  }, []);
  return onCamera && [latest.current.camera, move];
}

/** On the side of the mark that has more room. @param {{instance: Instance, mark: Mark, size: Size}} props */
function Tooltip({ instance, mark, size: { width, height } }) {
  const [name, ...facts] = factsOf(instance, mark);
  const { x, y } = mark;
  if (x < 0 || y < 0 || x > width || y > height) return null;
  const style = {
    ...(x < width / 2 ? { left: x } : { right: width - x }),
    ...(y < height / 2 ? { top: y } : { bottom: height - y }),
  };
  return (
    <div class="pm-tooltip" style={style}>
      <strong>{name}</strong>
      {facts.map((fact) => (
        <div key={fact}>{fact}</div>
      ))}
    </div>
  );
}

/** @param {import("../../model/plan/scene.js").Subject & Controls} props */
export function PlanMap(props) {
  const { instance, overview, difference, side, failure, before, marked, onSelect } = props;
  const { ground, positions, hasPositions } = placesOf(instance);
  const { ref, size } = useSize();
  const viewport = useViewport(ground, size, ground, useSharedCamera(props));
  const { marks, map } = viewport;
  const scene = useMemo(
    () => sceneOf(props),
    [instance, overview, difference, side, failure, before, marked, props.showCandidates],
  );
  const { drawing, picture } = useMemo(() => {
    const drawing = drawingOf(instance, scene, positions.map(viewport.toScreen), marks, size);
    const palette = props.palette ?? paletteOf(instance, [before, overview]);
    const picture = size.width > 0 && (
      <>
        <Links {...{ instance, palette, drawing }} />
        <Places {...{ instance, overview, palette, drawing }} />
        {labelsOf(instance, drawing, size).map(({ key, text, tone, x, y, size: type }) => (
          <text key={key} class={`pm-label pm-${tone}`} {...{ x, y }} dy="0.33em" font-size={type}>
            {text}
          </text>
        ))}
      </>
    );
    return { drawing, picture };
  }, [scene, viewport, props.palette]);
  const [pointed, setPointed] = useState(/** @type {Choice | null} */ (null));
  const current = markOf(drawing, pointed);
  const help = useId();

  /** @param {Mark | undefined} mark */
  const pointAt = (mark) => mark !== current && setPointed(mark ? choiceOf(mark) : null);
  /** @param {MouseEvent} event */
  const under = (event) => {
    const isFinger = Object(event).pointerType === "touch";
    return markAt(drawing, viewport.pointer(event), isFinger ? REACH.finger : REACH.mouse);
  };
  /** @param {Mark | undefined} mark */
  const select = (mark) => {
    pointAt(mark);
    onSelect?.(mark ? choiceOf(mark) : null);
  };
  /** @param {Mark | undefined} mark */
  const visit = (mark) => {
    if (!mark) return;
    pointAt(mark);
    const isSeen = mark.x > 0 && mark.y > 0 && mark.x < size.width && mark.y < size.height;
    if (!isSeen) viewport.goTo(viewport.fromScreen(mark));
  };
  /** @param {number | null} index */
  const find = (index) => {
    pointAt(index === null ? undefined : drawing.places[index]);
    if (index !== null) viewport.goTo(positions[index]);
  };

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const stops = stopsOf(drawing);
    const place = current ? stops.indexOf(current) : -1;
    if (key in HEADINGS) visit(current ? nextTowards(stops, current, HEADINGS[key]) : stops[0]);
    else if (key === "PageDown") visit(stops[(place + 1) % stops.length]);
    else if (key === "PageUp") visit(stops.at(Math.max(place, 0) - 1));
    else if (key === "Enter" || key === " ") select(current);
    else if (key === "Escape" && current) select(undefined);
    else if (key === "+" || key === "-") viewport.zoomBy(key === "+" ? ZOOM_STEP : 1 / ZOOM_STEP);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div class="plan-map" data-testid="plan-map">
      <div class={marks.onMap ? "network on-map" : "network"} ref={ref}>
        {map && size.width > 0 && <BaseMap view={map} size={size} />}
        <svg
          class={marks.zoom > 1 ? "drawing zoomed-in" : "drawing"}
          ref={viewport.svg}
          role="application"
          tabindex={0}
          aria-label={props.label}
          aria-describedby={help}
          style={{ cursor: current && onSelect ? "pointer" : "grab" }}
          onClick={(event) => select(under(event))}
          onPointerMove={(event) => event.buttons === 0 && pointAt(under(event))}
          onPointerLeave={({ pointerType }) => pointerType === "touch" || pointAt(undefined)}
          onBlur={() => pointAt(undefined)}
          onKeyDown={onKeyDown}
        >
          <Halo mark={markOf(drawing, props.selected)} />
          <Halo mark={current} />
          {picture}
        </svg>
        <div aria-live="polite">
          {current && <Tooltip {...{ instance, size }} mark={current} />}
        </div>
        <ZoomControls viewport={viewport}>
          <NodeSearch nodes={instance.nodes} onFind={find} />
        </ZoomControls>
      </div>
      <p id={help} hidden>
        {t("plan-map.keys")}
      </p>
      <MapLegend scene={scene} isSchematic={!hasPositions} />
    </div>
  );
}
