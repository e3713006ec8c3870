/** @import { Instance, Point } from "../types" */
/** @import { Marks } from "./geometry.js" */

/** Longer names are cut, and shown whole on hover. */
const LONGEST_NAME = 16;

/** @param {string} name */
const shortened = (name) =>
  [...name].length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME - 1).join("")}…` : name;

/**
 * An origin has a ring around it, and a destination a square.
 * @param {{instance: Instance, points: Point[], marks: Marks, width: number,
 *   ends: {origin: string, destination: string}[], selected: number | null,
 *   attributes?: (node: number) => object}} props
 */
export function NodeLayer({ instance, points, marks, width, ends, selected, attributes }) {
  const { radius, rem } = marks;
  const origins = new Set(ends.map(({ origin }) => origin));
  const destinations = new Set(ends.map(({ destination }) => destination));
  const namesFit = instance.nodes.every(({ name }) => /^(.|[ -~]{2}|\d{3})$/u.test(name));
  const outer = radius + 0.25 * rem;
  const dot = namesFit ? radius : radius * 0.62;
  const fontSize = namesFit ? radius * 1.1 : Math.min(0.875 * rem, radius * 1.3);

  /** Beneath the node, and never over the frame's edge. @param {string} text @param {Point} at */
  const namePlace = (text, at) => {
    if (namesFit) return { dy: "0.34em" };
    const half = text.length * fontSize * 0.3;
    const inside = at.x >= 0 && at.x <= width;
    const x = inside ? Math.max(half, Math.min(width - half, at.x)) - at.x : 0;
    return { x, y: dot + 4, dy: "0.9em", class: "outside" };
  };

  return (
    <g class="nodes">
      {instance.nodes.map(({ name }, node) => (
        <g
          key={node}
          class={node === selected ? "node selected" : "node"}
          transform={`translate(${points[node].x.toFixed(1)} ${points[node].y.toFixed(1)})`}
          {...attributes?.(node)}
        >
          <title>{name}</title>
          <circle class="reach" r={outer} />
          {origins.has(name) && <circle class="end" r={dot + 0.25 * rem} />}
          {destinations.has(name) && (
            <rect class="end" x={-dot - 4} y={-dot - 4} width={2 * dot + 8} height={2 * dot + 8} />
          )}
          <circle class="dot" r={dot} />
          <text font-size={fontSize} {...namePlace(shortened(name), points[node])}>
            {shortened(name)}
          </text>
        </g>
      ))}
    </g>
  );
}
