import { useSignal } from "@preact/signals";
import { Dialog } from "../controls/dialog.jsx";
import { embedded } from "../state/page.js";
import { catalogue } from "../state/settings.js";
import { t } from "../text/messages.js";
import { linkAt } from "./addresses.js";
import { notices } from "./own-page.js";
import { LICENCES_FILE } from "./stored/data-block.js";
import "./about.css";

export function About() {
  const open = useSignal(false);
  return (
    <div class="about-links">
      {embedded.value && (
        <a href={linkAt(location.href, location.hash)} target="_blank" rel="noopener">
          {t("share.embed.open")}
        </a>
      )}
      <button type="button" class="quiet" onClick={() => (open.value = true)}>
        {t("about.button")}
      </button>
      {open.value && (
        <Dialog title={t("about.button")} onClose={() => (open.value = false)}>
          <Licences />
        </Dialog>
      )}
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
