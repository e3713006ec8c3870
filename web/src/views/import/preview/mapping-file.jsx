// The mapping as a file: to download, to open, and to edit as text.
/** @import { Review } from "../../../state/review.js" */
import { useState } from "preact/hooks";
import { MAPPING_FILE, mappingJson } from "../../../model/mapping/text.js";
import { openIn, revise } from "../../../state/review.js";
import { t } from "../../../text/messages.js";
import { download } from "../../../ui/download.js";
import { FileButton } from "../../../ui/file-button.jsx";
import { Icon } from "../../../ui/icon.jsx";
import { addFiles } from "../files/open-files.js";
import { mappingOf } from "./editing.js";

/** The solver's text is tidier, but it has not seen the open questions. @param {Review} review */
function textOf(review) {
  if (typeof review.mapping === "string") return review.mapping;
  const isCurrent = !review.busy && openIn(review).length === 0;
  return (isCurrent && review.preview.mappingText) || mappingJson(mappingOf(review));
}

/** @param {{review: Review, draft: string | null, setDraft: (draft: string | null) => void}} props
 *   `draft` is what has been typed and not applied. */
export function MappingFile({ review, draft, setDraft }) {
  const [unfolded, setUnfolded] = useState(false);
  const isShown = unfolded || draft !== null || typeof review.mapping === "string";
  const text = draft ?? textOf(review);
  function apply() {
    revise({ mapping: text });
    setUnfolded(true);
    setDraft(null);
  }
  return (
    <section class="stack">
      <h3>{t("preview.mapping")}</h3>
      <p class="hint">{t("preview.mapping.about")}</p>
      <div class="row">
        <button
          type="button"
          disabled={review.busy}
          onClick={() => download(MAPPING_FILE, text, "application/json")}
        >
          <Icon name="download" />
          {t("preview.mapping.download")}
        </button>
        <FileButton label={t("preview.mapping.open")} accept=".json" onFiles={addFiles} />
        <button type="button" aria-expanded={isShown} onClick={() => setUnfolded(!isShown)}>
          {t("preview.mapping.edit")}
        </button>
      </div>
      {isShown && (
        <>
          <textarea
            class="preview-text"
            rows={14}
            wrap="off"
            spellcheck={false}
            aria-label={t("preview.mapping.text")}
            value={text}
            onInput={({ currentTarget }) => setDraft(currentTarget.value)}
          />
          <div class="row">
            <button type="button" disabled={draft === null} onClick={apply}>
              {t("preview.mapping.apply")}
            </button>
            <button
              type="button"
              class="quiet"
              disabled={draft === null}
              onClick={() => setDraft(null)}
            >
              {t("preview.mapping.discard")}
            </button>
          </div>
        </>
      )}
    </section>
  );
}
