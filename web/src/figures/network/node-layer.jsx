/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Point } from "../../model/types" */
/** @import { Marks } from "./geometry.js" */
import { useMemo } from "preact/hooks";
import { namePlaces } from "./name-places.js";

/** Longer names are cut, and shown whole on hover. */
const LONGEST_NAME = 16;

/** @param {string} name */
const shortened = (name) =>
  [...name].length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME - 1).join("")}…` : name;

/**
 * An origin has a ring around it, and a destination a square.
 * @param {{instance: Instance, points: Point[], marks: Marks, size: Size,
 *   ends: {origin: string, destination: string}[], selected: number | null,
 *   attributes?: (node: number) => object}} props
 */
export function NodeLayer({ instance, points, marks, size, ends, selected, attributes }) {
  const { radius, rem } = marks;
  const origins = new Set(ends.map(({ origin }) => origin));
  const destinations = new Set(ends.map(({ destination }) => destination));
  const namesFit = instance.nodes.every(({ name }) => /^(.|[ -~]{2}|\d{3})$/u.test(name));
  const outer = radius + 0.25 * rem;
  const dot = namesFit ? radius : radius * 0.62;
  const fontSize = namesFit ? radius * 1.1 : Math.min(0.875 * rem, radius * 1.3);

  const places = useMemo(() => {
    if (namesFit) return null;
    const names = instance.nodes.map(({ name }) => shortened(name));
    return namePlaces(instance, points, names, { size, fontSize, clearance: dot + 0.5 * rem });
  }, [instance, points, marks]);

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
          <text
            class={places ? "outside" : undefined}
            font-size={fontSize}
            x={places?.[node].x}
            y={places?.[node].y}
            dy="0.34em"
          >
            {shortened(name)}
          </text>
        </g>
      ))}
    </g>
  );
}
