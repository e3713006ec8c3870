import { boundMethod, catalogue } from "../../solver/methods.js";
import { showView, view } from "../../state/page.js";
import { isRunning, startRun, stopRun } from "../../state/runs.js";
import { changeSetting, settings } from "../../state/settings.js";
import { t } from "../../text/messages.js";
import { methodName } from "../../text/names.js";
import { Icon } from "../../ui/icon.jsx";
import { OpenButton } from "../../views/import/open-button.jsx";
import { InstancePicker } from "./instance-picker.jsx";
import { SettingsButton } from "./settings-panel.jsx";
import { Status } from "./status.jsx";
import "./run-bar.css";

function MethodPicker() {
  const methods = catalogue.methods.map(({ name }) => name);
  const bounds = catalogue.relaxations.map(({ name }) => boundMethod(name));
  /** @param {string} method */
  const option = (method) => (
    <option key={method} value={method}>
      {methodName(method)}
    </option>
  );
  return (
    <div class="picker">
      <label for="method">{t("run.method")}</label>
      <select
        id="method"
        value={settings.value.method}
        onChange={({ currentTarget }) => changeSetting("method", currentTarget.value)}
      >
        <optgroup label={t("run.designs")}>{methods.map(option)}</optgroup>
        <optgroup label={t("run.bounds")}>{bounds.map(option)}</optgroup>
      </select>
    </div>
  );
}

function run() {
  const comparing = view.value === "compare";
  if (!comparing && view.value !== "model") showView("watch");
  startRun(settings.value, { keep: comparing });
}

export function RunControls() {
  return (
    <>
      <div class="run-group">
        <MethodPicker />
        <SettingsButton />
      </div>
      <div class="run-group run-actions">
        <button type="button" class="primary" onClick={run}>
          {t("run.run")}
        </button>
        <button type="button" disabled={!isRunning.value} onClick={stopRun}>
          <Icon name="stop" />
          {t("run.stop")}
        </button>
        <Status />
      </div>
    </>
  );
}

export function RunBar() {
  return (
    <div class="run-bar">
      <div class="run-group">
        <InstancePicker />
        <OpenButton />
      </div>
      {view.value === "plan" ? <Status ofRun={false} /> : <RunControls />}
    </div>
  );
}
