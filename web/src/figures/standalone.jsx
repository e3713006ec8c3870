// A figure as an SVG file that needs no stylesheet, for a paper or a slide.
/** @import { Size } from "../ui/use-size.js" */
/** @import { LegendKey } from "./legend/legend.jsx" */
/** @import { ChartProps } from "./chart/bounds-chart.jsx" */
/** @import { Atlas } from "./network/base-map.jsx" */
/** @import { Framing } from "./network/use-viewport.js" */
/** @import { Instance, Picture } from "../model/types" */
import { render } from "preact";
import { isOnMap } from "../model/geography.js";
import { positionsOf } from "../model/layout.js";
import { t } from "../text/messages.js";
import { BoundsDrawing, boundsLegend } from "./chart/bounds-chart.jsx";
import { SWATCHES } from "./legend/legend.jsx";
import { stylesOf } from "./network/arc-styles.js";
import { Land, loadAtlas, ScaleBar } from "./network/base-map.jsx";
import {
  arcCurves,
  canBeDrawn,
  groundOf,
  MOST_DRAWN,
  marksFor,
  projection,
} from "./network/geometry.js";
import { Layers } from "./network/layers.jsx";
import { AT_REST } from "./network/pan-and-zoom.js";

const LEGEND = { line: 20, swatch: 28, between: 20, margin: 12, font: "13px sans-serif" };
const NETWORK_SIZE = { width: 720, height: 500, rem: 16 };
const CHART_SIZE = { width: 720, height: 390, rem: 16 };
const STROKE = ["stroke", "stroke-width", "stroke-opacity", "stroke-linecap", "stroke-linejoin"];
const PAINT = ["fill", "fill-opacity", ...STROKE, "stroke-dasharray", "paint-order"];
const TYPE = ["font-size", "font-weight", "text-anchor"];

/** @param {Instance} instance @param {Picture} picture @param {Framing} framing @param {Atlas | null} atlas */
function networkFigure(instance, picture, { ground, size, camera }, atlas) {
  if (!canBeDrawn(instance)) throw new Error(t("network.too-large", MOST_DRAWN));
  const marks = marksFor(instance, size, camera.scale);
  const { toScreen, map } = projection(ground, size, marksFor(instance, size), camera);
  const points = positionsOf(instance).map(toScreen);
  const curves = arcCurves(instance, points, marks);
  const styles = stylesOf(instance, picture.arcStyle, marks.dense);
  return (
    // An SVG of its own cuts off what lies outside the frame, which would run over the legend.
    // biome-ignore lint/a11y/noSvgWithoutTitle: the figure around it has the title
    <svg class={map ? "on-map" : undefined} width={size.width} height={size.height}>
      {map && atlas && (
        <>
          <rect class="sea" width={size.width} height={size.height} />
          <Land
            {...atlas.outlines(map, [
              [0, 0],
              [size.width, size.height],
            ])}
          />
          <ScaleBar view={map} size={size} />
        </>
      )}
      <Layers {...{ instance, points, curves, marks, size, styles, picture }} />
    </svg>
  );
}

/** Sets the keys in lines. @param {LegendKey[]} keys @param {number} width */
function placeLegend(keys, width) {
  const ruler = document.createElement("canvas").getContext("2d");
  if (ruler) ruler.font = LEGEND.font;
  let [x, y] = [LEGEND.margin, 0];
  return keys.map((key) => {
    const label = t(`legend.${key}`);
    const length = LEGEND.swatch + (ruler?.measureText(label).width ?? 0);
    if (x + length > width && x > LEGEND.margin) [x, y] = [LEGEND.margin, y + LEGEND.line];
    const entry = { key, label, x, y };
    x += length + LEGEND.between;
    return entry;
  });
}

/** Replaces classes with the attributes that they come to. @param {SVGSVGElement} svg */
function withStylesWrittenIn(svg) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  svg.querySelectorAll("*").forEach((element, i) => {
    copies[i].removeAttribute("class");
    if (["g", "title"].includes(element.tagName)) return;
    const style = getComputedStyle(element);
    for (const name of element.tagName === "text" ? [...PAINT, ...TYPE] : PAINT) {
      const value = style.getPropertyValue(name).replace("rgba(0, 0, 0, 0)", "none");
      copies[i].setAttribute(name, value.replaceAll("px", ""));
    }
  });
  copy.setAttribute("font-family", getComputedStyle(svg).fontFamily);
  return copy;
}

/**
 * @param {Instance} instance @param {Picture} picture @param {LegendKey[]} keys
 * @param {Framing | null} framing that of the screen, or null for the whole network
 */
export async function networkSvg(instance, picture, keys, framing) {
  const atlas = isOnMap(instance) ? await loadAtlas() : null;
  return figureSvg(t("figure.network"), framing?.size ?? NETWORK_SIZE, keys, (size) =>
    networkFigure(
      instance,
      picture,
      framing ?? { ground: groundOf(instance), size, camera: AT_REST },
      atlas,
    ),
  );
}

/** @param {ChartProps} props */
export const chartSvg = (props) =>
  figureSvg(t("figure.chart"), CHART_SIZE, boundsLegend(props), (size) => (
    <BoundsDrawing {...props} size={size} />
  ));

/** @param {string} title @param {Size} size without the legend @param {LegendKey[]} keys @param {(size: Size) => preact.ComponentChildren} draw */
function figureSvg(title, size, keys, draw) {
  const width = Math.ceil(size.width);
  const legend = placeLegend(keys, width);
  const legendTop = Math.ceil(size.height) + LEGEND.margin / 2;
  const height = legendTop + (legend.at(-1)?.y ?? 0) + LEGEND.line;

  const studio = document.createElement("div");
  studio.dataset.theme = "light";
  studio.className = "studio visually-hidden";
  document.body.append(studio);
  try {
    render(
      <svg width={width} height={height} viewBox={`0 0 ${width} ${height}`}>
        <title>{title}</title>
        <rect width={width} height={height} fill="white" />
        {draw(size)}
        {legend.map(({ key, label, x, y }) => (
          <g key={key} transform={`translate(${x} ${legendTop + y})`}>
            {SWATCHES[key]}
            <text class="legend-text" x={LEGEND.swatch} y="10">
              {label}
            </text>
          </g>
        ))}
      </svg>,
      studio,
    );
    const svg = withStylesWrittenIn(/** @type {SVGSVGElement} */ (studio.firstChild));
    return { text: new XMLSerializer().serializeToString(svg), width, height };
  } finally {
    render(null, studio);
    studio.remove();
  }
}
