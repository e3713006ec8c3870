// A figure as an SVG file that needs no stylesheet, for a paper or a slide.
/** @import { Size } from "../ui/use-size.js" */
/** @import { LegendKey } from "./legend/legend.jsx" */
/** @import { ChartProps } from "./chart/bounds-chart.jsx" */
/** @import { Instance } from "../model/types" */
import { render } from "preact";
import { positionsOf } from "../model/layout.js";
import { t } from "../text/messages.js";
import { BoundsDrawing, boundsLegend } from "./chart/bounds-chart.jsx";
import { SWATCHES } from "./legend/legend.jsx";
import { ArcLayer } from "./network/arc-layer.jsx";
import { stylesOf } from "./network/arc-styles.js";
import { arcCurves, canBeDrawn, fitted, MOST_DRAWN, marksFor } from "./network/geometry.js";
import { NodeLayer } from "./network/node-layer.jsx";
import { pictureOf } from "./network/scene.js";

const LEGEND = { line: 20, swatch: 28, between: 20, margin: 12, font: "13px sans-serif" };
const STROKE = ["stroke", "stroke-width", "stroke-opacity", "stroke-linecap", "stroke-linejoin"];
const PAINT = ["fill", "fill-opacity", ...STROKE, "stroke-dasharray", "paint-order"];
const TYPE = ["font-size", "font-weight", "text-anchor"];

/** @param {Instance} shown @param {ReturnType<typeof pictureOf>} picture @param {Size} size */
function networkFigure(shown, { arcStyle, bottleneck, ends }, size) {
  if (!canBeDrawn(shown)) throw new Error(t("network.too-large", MOST_DRAWN));
  const marks = marksFor(shown, size);
  const points = fitted(positionsOf(shown), size, marks);
  const curves = arcCurves(shown, points, marks);
  const styles = stylesOf(shown, arcStyle, marks.dense);
  return (
    <>
      <ArcLayer instance={shown} {...{ curves, marks, styles, bottleneck }} selected={null} />
      <NodeLayer instance={shown} {...{ points, marks, ends }} size={size} selected={null} />
    </>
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

/** @param {Instance} instance @param {ReturnType<typeof pictureOf>} picture @param {LegendKey[]} keys */
export const networkSvg = (instance, picture, keys) =>
  figureSvg(t("figure.network"), 540, keys, (size) => networkFigure(instance, picture, size));

/** @param {ChartProps} props */
export const chartSvg = (props) =>
  figureSvg(t("figure.chart"), 420, boundsLegend(props), (size) => (
    <BoundsDrawing {...props} size={size} />
  ));

/** @param {string} title @param {number} height @param {LegendKey[]} keys @param {(size: Size) => preact.ComponentChildren} draw */
function figureSvg(title, height, keys, draw) {
  const width = 720;
  const legend = placeLegend(keys, width);
  const legendTop = height - (legend.at(-1)?.y ?? 0) - LEGEND.line;
  const size = { width, height: legendTop - LEGEND.margin / 2, rem: 16 };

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
