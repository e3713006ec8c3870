/** @import { Export, Format, Writer } from "./exports.js" */
import { useSignal } from "@preact/signals";
import { fileStem } from "../../state/file-name.js";
import { pause } from "../../state/timeline.js";
import { t } from "../../text/messages.js";
import { DialogButton } from "../../ui/dialog-button.jsx";
import { download } from "../../ui/download.js";
import { exportsByGroup, MEDIA_TYPES } from "./exports.js";
import "./export-menu.css";

export function ExportMenu() {
  return (
    <DialogButton label={t("export.button")} title={t("export.title")} onOpen={pause}>
      <Exports />
    </DialogButton>
  );
}

function Exports() {
  const failure = useSignal("");

  /** @param {string} name @param {Format} format @param {Writer} write */
  async function save(name, format, write) {
    failure.value = "";
    try {
      download(`${fileStem()}-${name}.${format}`, await write(), MEDIA_TYPES[format]);
    } catch (fault) {
      failure.value = /** @type {Error} */ (fault).message;
    }
  }

  return (
    <>
      {Object.entries(exportsByGroup()).map(([group, entries]) => (
        <section key={group} class="export-group">
          <h3>{t(`export.${group}`)}</h3>
          <ul>
            {entries.map((entry) => (
              <Entry key={entry.name} {...entry} save={save} />
            ))}
          </ul>
        </section>
      ))}
      {failure.value && (
        <p class="banner error" role="alert">
          {t("export.failed", { cause: failure.value })}
        </p>
      )}
    </>
  );
}

/** @param {Export & {save: (name: string, format: Format, write: Writer) => void}} props */
function Entry({ name, writers, save }) {
  const formats = /** @type {[Format, Writer | null][]} */ (Object.entries(writers));
  return (
    <li>
      <span>{t(`export.${name}`)}</span>
      {formats.map(([format, write]) => (
        <button
          key={format}
          type="button"
          disabled={!write}
          aria-label={t("export.named", {
            name: t(`export.${name}`),
            format: format.toUpperCase(),
          })}
          onClick={() => write && save(name, format, write)}
        >
          {format.toUpperCase()}
        </button>
      ))}
    </li>
  );
}
