// All that is seen of a network, on the page and in an exported figure alike.
/** @import { Size } from "../../ui/use-size.js" */
/** @import { ArcStyle, Instance, Picture, Point } from "../../model/types" */
/** @import { Curve, Marks } from "./geometry.js" */
import { useMemo } from "preact/hooks";
import { endsOf } from "../../model/network.js";
import { ArcLayer } from "./arc-layer.jsx";
import { CutLayer } from "./cut-layer.jsx";
import { LabelLayer } from "./label-layer.jsx";
import { placeLabels } from "./label-places.js";
import { nameNodes } from "./name-places.js";
import { NodeLayer } from "./node-layer.jsx";

/**
 * @param {{instance: Instance, points: Point[], curves: Curve[], marks: Marks, size: Size,
 *   styles: ArcStyle[], picture: Picture, selectedArc?: number | null, selectedNode?: number | null,
 *   attributes?: (node: number) => object}} props
 */
export function Layers(props) {
  const { instance, points, curves, marks, size, styles, picture, attributes } = props;
  const { selectedArc = null, selectedNode = null } = props;
  const arc = instance.arcs[selectedArc ?? -1];
  const ends = new Set([arc?.from, arc?.to, ...(picture.ends ?? []).flatMap(endsOf)]);
  const marked = [...instance.nodes.keys()].filter((node) => ends.has(instance.nodes[node].name));
  const atFault = [...(picture.short ?? []).map(({ node }) => node - 1), ...(picture.choked ?? [])];
  const wanted = [selectedNode ?? -1, ...atFault, ...marked].filter((node) => node >= 0);
  const names = useMemo(
    () => nameNodes(instance, points, marks, size, wanted),
    [instance, points, marks, wanted.join()],
  );
  return (
    <>
      <CutLayer {...{ picture, points, curves, marks }} />
      <ArcLayer
        {...{ instance, curves, marks, styles }}
        bottleneck={picture.bottleneck ?? []}
        selected={selectedArc}
      />
      <LabelLayer labels={placeLabels(curves, marks, size, styles, names.floor)} />
      <NodeLayer
        {...{ instance, points, marks, size, picture, names, attributes }}
        selected={selectedNode}
      />
    </>
  );
}
