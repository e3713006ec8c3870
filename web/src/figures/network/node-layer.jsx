/** @import { Size } from "../../ui/use-size.js" */
/** @import { Instance, Picture, Point } from "../../model/types" */
/** @import { Marks } from "./geometry.js" */
import { modulesBySite } from "../../model/design.js";
import { isSite, sinksOf, sourcesOf } from "../../model/network.js";
import { nodeFacts } from "../../text/names.js";
import { textWidth } from "../../text/width.js";
import { modulesLabel } from "./arc-labels.js";
import { formatLoad } from "./arc-styles.js";
import { shortened } from "./name-places.js";

/** @param {number} r */
const hexagon = (r) =>
  `M${-r} 0l${r / 2} ${-0.87 * r}h${r}l${r / 2} ${0.87 * r}l${-r / 2} ${0.87 * r}h${-r}z`;

/** @param {number} r */
const square = (r) => `M${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`;

/** On the right of its node, unless the frame would cut digits off there.
 * @param {{amount: number, offset: number, room: number, rem: number}} props */
function Unserved({ amount, offset, room, rem }) {
  const text = `−${formatLoad(amount)}`;
  const [width, height] = [(0.7 * textWidth(text) + 0.5) * rem, 0.85 * rem];
  const side = offset + width > room ? -1 : 1;
  return (
    <g
      data-unserved={amount}
      transform={`translate(${side * (offset + width / 2)} ${-offset - height / 4})`}
    >
      <rect
        class="unserved"
        x={-width / 2}
        y={-height / 2}
        {...{ width, height }}
        rx={height / 2}
      />
      <text font-size={0.7 * rem} dy="0.34em">
        {text}
      </text>
    </g>
  );
}

/** The marks of an arc's status, at a site's upper left.
 * @param {{status?: string, offset: number, r: number}} props */
function Status({ status = "candidate", offset, r }) {
  if (status === "candidate") return null;
  const ring = `M${-0.7 * r} ${-0.7 * r}a${r} ${r} 0 0 1 ${1.4 * r} ${1.4 * r}a${r} ${r} 0 0 1 ${-1.4 * r} ${-1.4 * r}l${1.4 * r} ${1.4 * r}`;
  const diamond = `M0 ${-1.2 * r}L${1.2 * r} 0L0 ${1.2 * r}L${-1.2 * r} 0z`;
  return (
    <path
      class={`status-${status}`}
      transform={`translate(${-offset} ${-offset})`}
      d={status === "required" ? diamond : ring}
    />
  );
}

/** The sizes that a site has bought, on the side away from its name.
 * @param {{text?: string, offset: number, rem: number}} props */
function Sizes({ text, offset, rem }) {
  if (!text) return null;
  const [width, height] = [(0.7 * textWidth(text) + 0.5) * rem, 0.9 * rem];
  return (
    <g
      class="arc-label"
      data-sizes={text}
      transform={`translate(0 ${offset + (Math.sign(offset) * height) / 2})`}
    >
      <rect class="badge" x={-width / 2} y={-height / 2} {...{ width, height }} rx="3" />
      <text font-size={0.7 * rem} dy="0.34em">
        {text}
      </text>
    </g>
  );
}

/**
 * A site is a hexagon, filled when it is open, and tinted when a relaxation uses it. A source has a
 * ring around it, and a sink a square.
 * @param {{instance: Instance, points: Point[], marks: Marks, size: Size, picture: Picture,
 *   names: import("./name-places.js").Names, selected?: number | null,
 *   attributes?: (node: number) => object}} props
 */
export function NodeLayer({ instance, points, marks, size, picture, names, selected, attributes }) {
  const { radius, rem } = marks;
  const { dot, fontSize, places } = names;
  const { ends = [], choked = [], short = [], design, sitesInUse } = picture;
  // Plants are few, and worth seeing at all times. Origins are everywhere.
  const supplied =
    ends.length > 0 ? ends : instance.commodities.filter((each) => "sources" in each);
  const sources = new Set(supplied.flatMap(sourcesOf).map(({ node }) => node));
  const sinks = new Set(ends.flatMap(sinksOf).map(({ node }) => node));
  const opened = new Set(design?.open_nodes);
  const sizes = modulesBySite(design?.site_modules);
  const unserved = instance.nodes.map(() => 0);
  for (const { node, amount } of [...(design?.unserved ?? []), ...short])
    unserved[node - 1] += amount;

  /** @param {number} node */
  const radiusOf = (node) => (isSite(instance.nodes[node]) ? dot * (places ? 1.8 : 1.2) : dot);

  /** @param {number} node */
  const stateOf = (node) => {
    if (design) return opened.has(node + 1) ? "open" : "closed";
    return sitesInUse && (sitesInUse.includes(node) ? "used" : "unused");
  };

  /** @param {number} node */
  const shape = (node) => {
    if (!isSite(instance.nodes[node])) return <circle class="dot" r={dot} />;
    const state = stateOf(node);
    const look = state ? `site site-${state}` : "site";
    return <path class={look} data-site={state ?? ""} d={hexagon(radiusOf(node))} />;
  };

  return (
    <g class={dot < 0.22 * rem ? "nodes tiny" : "nodes"}>
      {instance.nodes.map(({ name }, node) => (
        <g
          key={node}
          class={node === selected ? "node selected" : "node"}
          transform={`translate(${points[node].x.toFixed(1)} ${points[node].y.toFixed(1)})`}
          {...attributes?.(node)}
        >
          <title>{nodeFacts(instance.nodes[node])}</title>
          <circle class="reach" r={radius + 0.25 * rem} />
          {choked.includes(node) && <circle class="choked" r={dot + 0.7 * rem} />}
          {sources.has(name) && <circle class="end" r={radiusOf(node) + 0.25 * rem} />}
          {sinks.has(name) && <path class="end" d={square(radiusOf(node) + 0.25 * rem)} />}
          {shape(node)}
          {(!places || places[node]) && (
            <text
              class={places ? "outside" : "inside"}
              font-size={fontSize}
              x={places?.[node]?.x}
              y={places?.[node]?.y}
              dy="0.34em"
            >
              {shortened(name)}
            </text>
          )}
          <Status
            status={instance.nodes[node].status}
            offset={0.8 * radiusOf(node)}
            r={0.3 * rem}
          />
          <Sizes
            text={modulesLabel(instance.nodes[node], sizes.get(node))}
            offset={((places?.[node]?.y ?? 0) > 0 ? -0.8 : 0.8) * radiusOf(node)}
            rem={rem}
          />
          {unserved[node] > 0 && (
            <Unserved
              amount={unserved[node]}
              offset={0.6 * dot}
              room={size.width - points[node].x}
              rem={rem}
            />
          )}
        </g>
      ))}
    </g>
  );
}
