// The network under the editor's four tools.
import { costLabel, MOST_LABELLED_ARCS } from "../../figures/network/arc-labels.js";
import { Network } from "../../figures/network/network.jsx";
import { editInstance, instanceSerial, moveNode } from "../../state/instance.js";
import { t } from "../../text/messages.js";
import { addArc, addCommodity } from "./edits.js";
import { placeNode } from "./placing.js";

/** @import { Instance, Picture } from "../../model/types" */
/** @import { Kind, Selection } from "./fields.jsx" */
/** @typedef {"select" | Kind} Tool */

/** @param {{ instance: Instance, tool: Tool, selection: Selection | null, marks: Picture,
 *   onSelect: (selection: Selection | null) => void }} props `marks` say why the demands do not fit. */
export function Drawing({ instance, tool, selection, marks, onSelect }) {
  const { nodes, arcs, commodities } = instance;
  const linking = tool === "arcs" || tool === "commodities";
  /** @param {Kind} kind */
  const chosen = (kind) => (selection?.kind === kind ? selection.index : null);
  const commodity = chosen("commodities");
  const ringed = tool === "commodities" ? commodities : marks.ends;

  /** @param {number} from @param {number} to */
  function connect(from, to) {
    if (!linking || from === to) return;
    const link = tool === "arcs" ? addArc : addCommodity;
    editInstance(link(instance, nodes[from].name, nodes[to].name));
    onSelect({ kind: tool, index: instance[tool].length });
  }

  /** @param {number} x @param {number} y */
  function onBackgroundClick(x, y) {
    onSelect(null);
    if (tool === "nodes") editInstance(placeNode(instance, { x, y }));
  }

  return (
    <Network
      instance={instance}
      fitKey={instanceSerial.value}
      label={t("edit.network")}
      arcStyle={(index) => ({
        openness: 1,
        tone: "plain",
        label: arcs.length <= MOST_LABELLED_ARCS ? costLabel(arcs[index]) : undefined,
      })}
      selectedArc={chosen("arcs")}
      selectedNode={chosen("nodes")}
      {...marks}
      ends={commodity === null ? ringed : [commodities[commodity]]}
      onArcClick={(index) => onSelect({ kind: "arcs", index })}
      onNodeClick={linking ? undefined : (index) => onSelect({ kind: "nodes", index })}
      onNodeMove={linking ? undefined : moveNode}
      onConnect={linking ? connect : undefined}
      onBackgroundClick={onBackgroundClick}
    />
  );
}
