import { embedded } from "../state/page.js";
import { catalogue } from "../state/settings.js";
import { t } from "../text/messages.js";
import { linkAt } from "./addresses.js";
import { DialogButton } from "./dialog-button.jsx";
import { notices } from "./own-page.js";
import { LICENCES_FILE } from "./stored/data-block.js";
import "./about.css";

export function About() {
  return (
    <div class="about-links">
      {embedded.value && (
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
      <p>{t("about.free", { version: catalogue.value?.version ?? "" })}</p>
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
