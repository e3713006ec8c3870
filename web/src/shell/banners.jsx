/** @import { Place } from "capscale" */
import { IconButton } from "../controls/icon.jsx";
import { error, notice } from "../state/alerts.js";
import { source } from "../state/instance.js";
import { embedded } from "../state/page.js";
import { storageFailed, visitor } from "../state/storage.js";
import { t } from "../text/messages.js";
import { backToOwnWork, keepAsOwnWork } from "./start-up.js";

/** The line at fault, with its number. @param {{place: Place}} props */
function Excerpt({ place }) {
  return (
    <pre class="excerpt">
      {place.line > 0 && <span class="excerpt-line">{place.line}</span>}
      <code>{place.excerpt}</code>
    </pre>
  );
}

function ErrorBanner() {
  if (!error.value) return null;
  const { message, place } = error.value;
  // The solver's message ends by quoting the line, which is set apart here.
  const excerpt = place?.excerpt;
  const [cause] = excerpt ? message.split("\n") : [message];
  return (
    <div class="banner error">
      <div role="alert">
        <p>
          <strong>{t("alert.error")}</strong> {cause}
        </p>
        {excerpt && <Excerpt place={place} />}
      </div>
      <IconButton icon="close" label={t("dismiss")} onClick={() => (error.value = null)} />
    </div>
  );
}

export function Banners() {
  const text = typeof notice.value === "function" ? notice.value() : notice.value;
  return (
    <>
      <ErrorBanner />
      {text && (
        <div class="banner">
          <p role="status">{text}</p>
          <IconButton icon="close" label={t("dismiss")} onClick={() => (notice.value = null)} />
        </div>
      )}
      {storageFailed.value && source.value.kind !== "example" && !visitor.value && (
        <p class="banner">{t("alert.not-saved")}</p>
      )}
      {visitor.value && !embedded.value && (
        <div class="banner visitor">
          <p>{t("visitor.explanation")}</p>
          <button type="button" class="quiet" onClick={keepAsOwnWork}>
            {t("visitor.keep")}
          </button>
          <button type="button" class="quiet" onClick={backToOwnWork}>
            {t("visitor.back")}
          </button>
        </div>
      )}
    </>
  );
}
