import { catalogue } from "../solver/methods.js";
import { embedded } from "../state/page.js";
import { linkAt } from "../storage/addresses.js";
import { LICENCES_FILE } from "../storage/data-block.js";
import { notices } from "../storage/own-page.js";
import { t } from "../text/messages.js";
import { DialogButton } from "../ui/dialog-button.jsx";
import "./about.css";

export function About() {
  return (
    <div class="about-links">
      {embedded && (
        <a href={linkAt(location.href, location.hash)} target="_blank" rel="noopener">
          {t("share.embed.open")}
        </a>
      )}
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
          {t("about.source")} <a href={sourceAddress}>{sourceAddress}</a>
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
