import { useSignalEffect } from "@preact/signals";
import { useRef, useState } from "preact/hooks";
import { catalogue } from "../../solver/methods.js";
import { reading } from "../../state/instance.js";
import { t } from "../../text/messages.js";
import { Dialog } from "../../ui/dialog.jsx";
import { download } from "../../ui/download.js";
import { Icon } from "../../ui/icon.jsx";
import { openFiles, openText } from "./open-files.js";
import "./upload.css";

const SAMPLE = `from,to,unit_cost,capacity,fixed_cost
Mill,Town,3,20,80

origin,destination,demand
Mill,Town,6`;

const downloadTemplate = () => download("capscale-template.csv", catalogue.template, "text/csv");

export function OpenButton() {
  const [open, setOpen] = useState(false);
  // Kept when the dialog closes, so that cells which were refused can be mended.
  const [pasted, setPasted] = useState("");
  const chooser = useRef(/** @type {HTMLInputElement | null} */ (null));

  /** @param {{currentTarget: HTMLInputElement}} event */
  const onChosen = ({ currentTarget }) => {
    openFiles([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  };
  // However the files came, the dialog has done its job.
  useSignalEffect(() => {
    if (reading.value) setOpen(false);
  });

  return (
    <>
      <input ref={chooser} type="file" multiple hidden onChange={onChosen} />
      <button type="button" onClick={() => setOpen(true)}>
        <Icon name="open" />
        <span class="button-word">{t("upload.open")}</span>
      </button>
      {open && (
        <Dialog title={t("upload.title")} onClose={() => setOpen(false)}>
          <div class="file-well">
            <button type="button" class="primary" onClick={() => chooser.current?.click()}>
              {t("upload.choose")}
            </button>
            <p>{t("upload.or-drop")}</p>
            <p class="hint">{t("upload.formats")}</p>
          </div>
          <label class="field">
            {t("upload.paste")}
            <textarea
              rows={6}
              wrap="off"
              spellcheck={false}
              placeholder={SAMPLE}
              value={pasted}
              onInput={({ currentTarget }) => setPasted(currentTarget.value)}
            />
          </label>
          <div class="row">
            <button type="button" disabled={pasted.trim() === ""} onClick={() => openText(pasted)}>
              {t("upload.read")}
            </button>
            <button type="button" class="quiet" onClick={downloadTemplate}>
              <Icon name="download" />
              {t("upload.template")}
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
