import { useSignal } from "@preact/signals";
import { note, setNote, setTitle, title } from "../../state/page.js";
import { MAX_NOTE_LENGTH, MAX_TITLE_LENGTH } from "../../storage/saved-page.js";
import { t } from "../../text/messages.js";
import { LeftOutOfFile } from "./left-out.jsx";
import { savePage } from "./save-page.js";

export function SaveForm() {
  const savedAs = useSignal("");
  const failure = useSignal("");

  async function save() {
    savedAs.value = failure.value = "";
    try {
      savedAs.value = await savePage();
    } catch (error) {
      failure.value = /** @type {Error} */ (error).message;
    }
  }

  return (
    <section class="share-part share-file">
      <h3>{t("share.file")}</h3>
      <p class="hint">{t("share.file.hint")}</p>
      <label class="field">
        {t("share.file.title")}
        <input
          type="text"
          maxLength={MAX_TITLE_LENGTH}
          value={title.value}
          onInput={(event) => setTitle(event.currentTarget.value)}
        />
      </label>
      <label class="field">
        {t("share.file.note")}
        <textarea
          rows={2}
          maxLength={MAX_NOTE_LENGTH}
          value={note.value}
          onInput={(event) => setNote(event.currentTarget.value)}
        />
      </label>
      <LeftOutOfFile />
      <div class="row">
        <button type="button" class="primary" onClick={save}>
          {t("share.file.save")}
        </button>
        <span class="hint" aria-live="polite">
          {savedAs.value && t("share.file.saved", { name: savedAs.value })}
        </span>
      </div>
      {failure.value && (
        <p class="share-warning" role="alert">
          {failure.value}
        </p>
      )}
    </section>
  );
}
