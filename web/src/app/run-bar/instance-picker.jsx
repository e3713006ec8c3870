import { examples, FIRST_EXAMPLE } from "../../model/examples.js";
import { openExample, source } from "../../state/instance.js";
import { visitor } from "../../state/remembering.js";
import { startRun } from "../../state/runs.js";
import { openOwnNetwork, ownNetwork } from "../../state/saved-work.js";
import { t } from "../../text/messages.js";
import { sourceName } from "../../text/names.js";

/** No example's file can have this name. */
const OWN = "/own";
const EXAMPLE_IDS = [...new Set([FIRST_EXAMPLE, ...Object.keys(examples)])];

/** @param {string} id */
function open(id) {
  if (id === OWN) return openOwnNetwork();
  openExample(id);
  startRun();
}

export function InstancePicker() {
  const shown = source.value;
  const saved = visitor.value ? null : ownNetwork.value?.source;
  const own = shown.kind === "example" ? saved : shown;
  return (
    <div class="picker instance-picker">
      <label for="instance">{t("run.instance")}</label>
      <select
        id="instance"
        value={shown.kind === "example" ? shown.id : OWN}
        onChange={({ currentTarget }) => open(currentTarget.value)}
      >
        {own && <option value={OWN}>{sourceName(own)}</option>}
        <optgroup label={t("run.examples")}>
          {EXAMPLE_IDS.map((id) => (
            <option key={id} value={id}>
              {sourceName({ kind: "example", id })}
            </option>
          ))}
        </optgroup>
      </select>
    </div>
  );
}
