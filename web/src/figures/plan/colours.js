import "./colours.css";

/**
 * The colour of a site or plant and of its customers, as CSS.
 * @param {import("../../model/plan/palette.js").Palette} palette @param {number | undefined} node from 1
 */
export function colourOf(palette, node = 0) {
  return palette.has(node) ? `var(--served-${palette.get(node)})` : "var(--rule-strong)";
}
