/** @import { Network } from "../../state/own-networks.js" */
import { useState } from "preact/hooks";
import { deleteOwnNetwork, ownNetworks } from "../../state/own-networks.js";
import { t } from "../../text/messages.js";
import { sourceName } from "../../text/names.js";
import { Dialog } from "../../ui/dialog.jsx";

/** @param {Network} network */
function nameOf({ source, title }) {
  if (source.kind === "example") return title || t("kept.noted", { name: sourceName(source) });
  if (source.kind !== "edited") return sourceName(source);
  return title || (source.name ? t("kept.edited", { name: source.name }) : sourceName(source));
}

/** Oldest first. A name that repeats gets a number. */
export function namedNetworks() {
  /** @type {Map<string, number>} */
  const counts = new Map();
  return [...ownNetworks.all.value].map(([id, network]) => {
    const name = nameOf(network);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { id, name: count > 1 ? `${name} (${count})` : name, instance: network.instance };
  });
}

/** @param {{onClose: () => void}} props */
export function OwnNetworksDialog({ onClose }) {
  const [ticked, setTicked] = useState(/** @type {string[]} */ ([]));
  /** @param {string} id */
  const toggle = (id) =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id]);
  function deleteTicked() {
    for (const id of ticked) deleteOwnNetwork(id);
    onClose();
  }
  return (
    <Dialog title={t("kept.networks")} onClose={onClose}>
      <p class="hint">{t("kept.delete.hint")}</p>
      {namedNetworks().map(({ id, name, instance: { nodes, arcs, commodities } }) => (
        <label key={id} class="own-network">
          <input type="checkbox" checked={ticked.includes(id)} onChange={() => toggle(id)} />
          <strong>{name}</strong>
          <span class="hint">
            {t("edit.size", {
              nodes: nodes.length,
              arcs: arcs.length,
              commodities: commodities.length,
            })}
          </span>
        </label>
      ))}
      <div class="row">
        <button type="button" disabled={ticked.length === 0} onClick={deleteTicked}>
          {t("kept.delete.ticked")}
        </button>
      </div>
    </Dialog>
  );
}
