import { useState } from "preact/hooks";
import { DEPOT_EXAMPLE, examples, FIRST_EXAMPLE } from "../../model/examples.js";
import { openExample, source } from "../../state/instance.js";
import { openOwnNetwork, ownId } from "../../state/own-networks.js";
import { visitor } from "../../state/remembering.js";
import { runExample } from "../../state/runs.js";
import { openDepotExample } from "../../state/study/on-demand.js";
import { t } from "../../text/messages.js";
import { sourceName } from "../../text/names.js";
import { namedNetworks, OwnNetworksDialog } from "./own-networks.jsx";

// No example's file can have a name that begins so.
const OWN = "/own";
const NOT_KEPT = "/shown";
const DELETE = "/delete";
const EXAMPLE_IDS = [...new Set([FIRST_EXAMPLE, ...Object.keys(examples), DEPOT_EXAMPLE])];

/** @param {string} value */
function open(value) {
  if (value === DEPOT_EXAMPLE) {
    openDepotExample();
    return;
  }
  if (value.startsWith(OWN)) openOwnNetwork(value.slice(OWN.length));
  else openExample(value);
  if (source.value.kind === "example") runExample();
}

function shownValue() {
  if (ownId.value !== null) return OWN + ownId.value;
  return source.value.kind === "example" ? source.value.id : NOT_KEPT;
}

export function InstancePicker() {
  const [deleting, setDeleting] = useState(false);
  const own = visitor.value ? [] : namedNetworks();
  const shown = shownValue();
  return (
    <div class="picker instance-picker">
      <label for="instance">{t("run.instance")}</label>
      <select
        id="instance"
        value={shown}
        onChange={({ currentTarget: { value } }) =>
          value === DELETE ? setDeleting(true) : open(value)
        }
      >
        {shown === NOT_KEPT && <option value={NOT_KEPT}>{sourceName(source.value)}</option>}
        {own.length > 0 && (
          <optgroup label={t("kept.networks")}>
            {own.map(({ id, name }) => (
              <option key={id} value={OWN + id}>
                {name}
              </option>
            ))}
          </optgroup>
        )}
        <optgroup label={t("run.examples")}>
          {EXAMPLE_IDS.map((id) => (
            <option key={id} value={id}>
              {sourceName({ kind: "example", id })}
            </option>
          ))}
        </optgroup>
        {/* Last, so that the arrow keys reach every network without opening the dialog. */}
        {own.length > 0 && <option value={DELETE}>{t("kept.delete")}</option>}
      </select>
      {deleting && <OwnNetworksDialog onClose={() => setDeleting(false)} />}
    </div>
  );
}
