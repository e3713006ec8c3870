// The study as files for other people and other programs.
import { useSignal } from "@preact/signals";
import { fileStem } from "../../../state/file-name.js";
import { instance } from "../../../state/instance.js";
import { title } from "../../../state/page.js";
import { currentResult } from "../../../state/study/comparing.js";
import { geojsonOf, studyReport } from "../../../state/study/reporting.js";
import {
  entries,
  isSolving,
  replaceStudy,
  selected,
  setStudyTitle,
  study,
} from "../../../state/study/study.js";
import { MAX_TITLE_LENGTH } from "../../../storage/saved-page.js";
import { t } from "../../../text/messages.js";
import { DialogButton } from "../../../ui/dialog-button.jsx";
import { download } from "../../../ui/download.js";
import { FileButton } from "../../../ui/file-button.jsx";
import { showReport } from "./report-window.js";

export function HandoverMenu() {
  return (
    <DialogButton label={t("handover.button")}>
      <Handover />
    </DialogButton>
  );
}

/** @param {boolean} print */
async function openReport(print) {
  // Browsers open a tab only during the click.
  const tab = window.open();
  if (!tab) throw new Error(t("handover.report.blocked"));
  try {
    tab.document.body.textContent = t("handover.working");
    showReport(tab, (await studyReport()).html);
  } catch (fault) {
    const wasClosed = tab.closed;
    tab.close();
    if (wasClosed) return;
    throw fault;
  }
  // From a timer of its own, so that this page does not wait for the dialog.
  if (print) tab.setTimeout(() => tab.print());
}

async function downloadReport() {
  download(`${fileStem()}-report.html`, (await studyReport()).html, "text/html");
}

async function downloadWorkbook() {
  const [{ sheets }, { workbookOf }] = await Promise.all([studyReport(), import("./workbook.js")]);
  const file = await workbookOf(sheets);
  download(`${fileStem()}-study.xlsx`, file, file.type);
}

/** @param {import("capscale").VariantResult} result */
async function downloadGeojson(result) {
  const text = await geojsonOf(result);
  if (!text) throw new Error(t("handover.geojson.no-places"));
  const name = result.name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").toLowerCase();
  download(`${fileStem()}-${name}.geojson`, text, "application/geo+json");
}

async function downloadStudy() {
  const text = `${JSON.stringify(study.value, null, 2)}\n`;
  download(`${fileStem()}-study.json`, text, "application/json");
}

/** @param {File} file */
async function openStudy(file) {
  await replaceStudy(await file.text());
  return t("handover.study.opened", { name: file.name });
}

function Handover() {
  const status = useSignal("");
  const failure = useSignal("");

  /** @param {() => Promise<string | void>} action which may give a sentence to show */
  async function attempt(action) {
    failure.value = "";
    status.value = t("handover.working");
    try {
      status.value = (await action()) ?? "";
    } catch (fault) {
      status.value = "";
      failure.value = /** @type {Error} */ (fault).message;
    }
  }

  /** @param {string} key @param {(() => Promise<void>) | false} action @param {string} [look] */
  const button = (key, action, look) => (
    <button type="button" class={look} disabled={!action} onClick={() => action && attempt(action)}>
      {t(`handover.${key}`)}
    </button>
  );

  const unsolved = entries.value.filter((entry) => !currentResult(entry)).map(({ name }) => name);
  const hasResults = unsolved.length < entries.value.length;
  const shown = entries.value.map(currentResult).find((result) => result?.name === selected.value);
  const hasPlaces = instance.value.coordinates === "geographic";
  const mapKey = shown?.overview ? "handover.geojson.hint" : "study.no-design";
  return (
    <div class="stack">
      <label class="field">
        {t("handover.title")}
        <input
          type="text"
          maxLength={MAX_TITLE_LENGTH}
          value={study.value.title ?? ""}
          placeholder={title.value}
          onChange={(event) => setStudyTitle(event.currentTarget.value)}
        />
      </label>
      {isSolving.value && <p class="banner">{t("handover.running")}</p>}
      {!isSolving.value && unsolved.length > 0 && (
        <p class="banner">
          {t(hasResults ? "handover.unsolved" : "handover.nothing", { names: unsolved.join(", ") })}
        </p>
      )}
      <Part name="report">
        {button("report.open", hasResults && (() => openReport(false)), "primary")}
        {button("report.print", hasResults && (() => openReport(true)))}
        {button("report.download", hasResults && downloadReport)}
      </Part>
      <Part name="workbook">{button("workbook.download", hasResults && downloadWorkbook)}</Part>
      <Part
        name="geojson"
        hint={t(hasPlaces ? mapKey : "handover.geojson.no-places", { name: selected.value })}
      >
        {button(
          "geojson.download",
          hasPlaces && !!shown?.overview && (() => downloadGeojson(shown)),
        )}
      </Part>
      <Part name="study">
        {button("study.download", downloadStudy)}
        <FileButton
          label={t("handover.study.open")}
          accept=".json,application/json"
          onFiles={([file]) => file && attempt(() => openStudy(file))}
        />
      </Part>
      <p class="hint" aria-live="polite">
        {status.value}
      </p>
      {failure.value && (
        <p class="banner error" role="alert">
          {failure.value}
        </p>
      )}
    </div>
  );
}

/** @param {{name: string, hint?: string, children: preact.ComponentChildren}} props */
function Part({ name, hint = t(`handover.${name}.hint`), children }) {
  return (
    <section>
      <h3>{t(`handover.${name}`)}</h3>
      <p class="hint">{hint}</p>
      <div class="row" style={{ marginTop: "var(--space-2)" }}>
        {children}
      </div>
    </section>
  );
}
