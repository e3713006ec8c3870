// The numbers on the arcs.

/** @param {{labels: ReturnType<typeof import("./label-places.js").placeLabels>}} props */
export function LabelLayer({ labels }) {
  if (labels.length === 0) return null;
  return (
    <g>
      {labels.map(({ arc, x, y, width, height, text, fontSize, isBadge }) => (
        <g key={arc} class="arc-label" transform={`translate(${x} ${y})`}>
          <rect
            class={isBadge ? "badge" : "plate"}
            x={-width / 2}
            y={-height / 2}
            {...{ width, height }}
            rx="3"
          />
          <text font-size={fontSize} dy="0.33em">
            {text}
          </text>
        </g>
      ))}
    </g>
  );
}
