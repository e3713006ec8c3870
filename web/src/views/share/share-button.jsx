import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { title, view } from "../../state/page.js";
import { pause } from "../../state/timeline.js";
import { embedSnippet, isOnThisComputer } from "../../storage/addresses.js";
import { Refusal } from "../../storage/refusal.js";
import { t } from "../../text/messages.js";
import { CopyField } from "../../ui/copy-field.jsx";
import { DialogButton } from "../../ui/dialog-button.jsx";
import { LeftOutOfLink, LeftOutOfView } from "./left-out.jsx";
import { makeLink } from "./make-link.js";
import { QrCode } from "./qr-code.jsx";
import { SaveForm } from "./save-form.jsx";
import "./share.css";

/** Some chat programs take no longer message. See docs/sharing.md. */
const MAX_SAFE_LENGTH = 2000;
/** Past this, mail programs and link rewriters give up too. */
const MAX_SENDABLE_LENGTH = 8000;

/** @type {Record<string, string | undefined>} */
const OPENS_WITHOUT_RUN = { try: "share.link.board", plan: "share.link.study" };

/** @typedef {{address: string, iteration: number, runs: number}} MadeLink */

export function ShareButton() {
  return (
    // The moment sent is the one seen.
    <DialogButton label={t("share.button")} onOpen={pause}>
      <Ways />
    </DialogButton>
  );
}

function Ways() {
  const link = useSignal(/** @type {MadeLink | Error | null} */ (null));
  useEffect(() => {
    const settle = (/** @type {MadeLink | Error} */ outcome) => (link.value = outcome);
    makeLink().then(settle, settle);
  }, []);

  const made = link.value;
  return (
    <div class="share">
      <LeftOutOfView />
      {made === null && <p class="hint">{t("share.link.making")}</p>}
      {made instanceof Error ? (
        <p class="share-warning" role="alert">
          {made instanceof Refusal && made.reason === "oversized"
            ? t("share.link.impossible")
            : made.message}
        </p>
      ) : (
        made && <LinkWays {...made} />
      )}
      <SaveForm />
    </div>
  );
}

/** @param {MadeLink} props */
function LinkWays({ address, iteration, runs }) {
  const { length } = address;
  const warning =
    length > MAX_SENDABLE_LENGTH
      ? "share.link.long"
      : length > MAX_SAFE_LENGTH && "share.link.longish";
  const ofOneRun = iteration ? "share.link.moment" : "share.link.no_moment";
  const ofRuns = runs > 1 ? "share.link.runs" : ofOneRun;
  const opens = OPENS_WITHOUT_RUN[view.value] ?? ofRuns;
  const isEmbeddable = view.value === "watch" || view.value === "lessons";
  return (
    <div class="share-links">
      <div class="share-fields">
        <CopyField
          label={t("share.link")}
          value={address}
          hint={t(opens, { iteration, runs })}
          testId="share-link"
        />
        <LeftOutOfLink />
        {warning && <p class="share-warning">{t(warning, { length })}</p>}
        {length <= MAX_SENDABLE_LENGTH && isOnThisComputer(address) && (
          <p class="share-warning">{t("share.link.local")}</p>
        )}
        <CopyField
          label={t("share.embed")}
          value={embedSnippet(address, title.value || t("share.embed.title"))}
          hint={t(isEmbeddable ? "share.embed.hint" : "share.embed.watch")}
          testId="embed-snippet"
        />
      </div>
      <QrCode link={address} />
    </div>
  );
}
