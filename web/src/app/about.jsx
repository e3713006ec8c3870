import { catalogue } from "../solver/methods.js";
import { showNotice } from "../state/alerts.js";
import { embedded } from "../state/page.js";
import { withoutEmbedding } from "../storage/addresses.js";
import { LICENCES_FILE } from "../storage/data-block.js";
import { notices } from "../storage/own-page.js";
import { t } from "../text/messages.js";
import { DialogButton } from "../ui/dialog-button.jsx";
import { doubtDownload } from "../ui/frame.jsx";
import "./about.css";

function OpenInFull() {
  const address = withoutEmbedding(location.href);
  /** A link that the sandbox blocks fails in silence, where `open` tells. @param {MouseEvent} event */
  function onClick(event) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (!window.open(address, "_blank")) showNotice(() => t("frame.popups"));
  }
  return (
    <a href={address} target="_blank" rel="noopener" onClick={onClick}>
      {t("share.embed.open")}
    </a>
  );
}

export function About() {
  return (
    <div class="about-links">
      {embedded && <OpenInFull />}
      <DialogButton label={t("about.button")} class="quiet">
        <Licences />
      </DialogButton>
    </div>
  );
}

function Licences() {
  const { source, sourceAddress, licences } = notices();
  return (
    <div class="about">
      <p>{t("about.free", { version: catalogue.version })}</p>
      {sourceAddress ? (
        <p>
          {t("about.source")}{" "}
          <a href={sourceAddress} onClick={doubtDownload}>
            {sourceAddress}
          </a>
        </p>
      ) : (
        <p>{source ? t("about.source.beside") : t("about.source.unknown")}</p>
      )}
      {!licences && <a href={LICENCES_FILE}>{t("about.licences")}</a>}
      <div lang="en">
        {licences?.map(({ name, text }) => (
          <details key={name}>
            <summary>{name}</summary>
            <pre>{text}</pre>
          </details>
        ))}
      </div>
    </div>
  );
}
