// Workbooks to fill in. They are fetched only when one is asked for.
import { useState } from "preact/hooks";
import { t } from "../../../text/messages.js";
import { download } from "../../../ui/download.js";
import { Icon } from "../../../ui/icon.jsx";

const NAMES = ["supply-chain", "backbone", "network"];
const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export function Templates() {
  const [failed, setFailed] = useState(false);
  /** @param {string} name */
  async function save(name) {
    const files = await import("./template-files.js").catch(() => null);
    setFailed(!files);
    if (files) download(`${name}.xlsx`, files.templateBytes(name), WORKBOOK);
  }
  return (
    <fieldset class="templates">
      <legend class="hint">{t("upload.templates")}</legend>
      <div class="row">
        {NAMES.map((name) => (
          <button key={name} type="button" onClick={() => save(name)}>
            <Icon name="download" />
            {t(`upload.template.${name}`)}
          </button>
        ))}
      </div>
      {failed && <p role="alert">{t("alert.not-loaded")}</p>}
    </fieldset>
  );
}
