// The files under review. More can be chosen or pasted, and each can be removed.
/** @import { Review } from "../../../state/review.js" */
import { useState } from "preact/hooks";
import { revise } from "../../../state/review.js";
import { t } from "../../../text/messages.js";
import { FileButton } from "../../../ui/file-button.jsx";
import { IconButton } from "../../../ui/icon.jsx";
import { withoutFile } from "../files/file-edits.js";
import { addFiles, addText } from "../files/open-files.js";

/** @param {{review: Review}} props */
export function Files({ review }) {
  const [pasted, setPasted] = useState(/** @type {string | null} */ (null));
  return (
    <section class="stack">
      <h3>{t("preview.files")}</h3>
      <div class="row">
        {review.files.map((file, index) => (
          <span key={index} class="preview-file">
            {file.name}
            <IconButton
              icon="close"
              label={t("preview.remove-file", { name: file.name ?? "" })}
              onClick={() => revise(withoutFile(review, file))}
            />
          </span>
        ))}
        <FileButton class="link" label={t("preview.add-files")} multiple onFiles={addFiles} />
        <button
          type="button"
          class="link"
          aria-expanded={pasted !== null}
          onClick={() => setPasted(pasted === null ? "" : null)}
        >
          {t("preview.paste")}
        </button>
      </div>
      {pasted !== null && (
        <>
          <textarea
            rows={5}
            wrap="off"
            spellcheck={false}
            aria-label={t("preview.paste.cells")}
            value={pasted}
            onInput={({ currentTarget }) => setPasted(currentTarget.value)}
          />
          <div class="row">
            <button
              type="button"
              disabled={pasted.trim() === ""}
              onClick={() => addText(pasted).then(() => setPasted(""))}
            >
              {t("upload.read")}
            </button>
          </div>
        </>
      )}
    </section>
  );
}
