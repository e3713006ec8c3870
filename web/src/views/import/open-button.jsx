import { useSignalEffect } from "@preact/signals";
import { useRef, useState } from "preact/hooks";
import { reading } from "../../state/instance.js";
import { nameOf, reviewAgain, setAside } from "../../state/review.js";
import { t } from "../../text/messages.js";
import { Dialog } from "../../ui/dialog.jsx";
import { Icon } from "../../ui/icon.jsx";
import { addText, openFiles } from "./files/open-files.js";
import { Templates } from "./files/templates.jsx";
import "./upload.css";

const SAMPLE = `from,to,unit_cost,capacity,fixed_cost
Mill,Town,3,20,80

origin,destination,demand
Mill,Town,6`;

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
          {setAside.value && (
            <button type="button" class="link" onClick={() => reviewAgain(setAside.value)}>
              {t("upload.go-back", { name: nameOf(setAside.value) })}
            </button>
          )}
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
            <button type="button" disabled={pasted.trim() === ""} onClick={() => addText(pasted)}>
              {t("upload.read")}
            </button>
          </div>
          <Templates />
        </Dialog>
      )}
    </>
  );
}
