// How the files were read: a summary, the open questions, the mapping, and the network that results.
/** @import { Preview } from "capscale" */
/** @import { Review } from "../../../state/review.js" */

import { useState } from "preact/hooks";
import { Legend } from "../../../figures/legend/legend.jsx";
import { featureLegend } from "../../../figures/network/legend-keys.js";
import { Network } from "../../../figures/network/network.jsx";
import { MAPPING_FILE } from "../../../model/mapping/text.js";
import { error } from "../../../state/alerts.js";
import { reading } from "../../../state/instance.js";
import { showView, view } from "../../../state/page.js";
import { isUsable, nameOf, openIn, revise, startOver, undo } from "../../../state/review.js";
import { said } from "../../../text/core-messages.js";
import { t } from "../../../text/messages.js";
import { CopyField } from "../../../ui/copy-field.jsx";
import { Dialog } from "../../../ui/dialog.jsx";
import { Notices } from "../../../ui/said.jsx";
import { Templates } from "../files/templates.jsx";
import { Additions } from "./additions.jsx";
import { mappingOf, sheetsOf } from "./editing.js";
import { Files } from "./files.jsx";
import { FormatFields } from "./format-fields.jsx";
import { MappingFile } from "./mapping-file.jsx";
import { Placed } from "./placed.jsx";
import { Questions } from "./questions.jsx";
import { Summary } from "./summary.jsx";
import { TablePreview } from "./table-preview.jsx";
import "../../../text/own-data.js";
import "./preview.css";

const TOTALS = /** @type {const} */ ([
  "nodes",
  "arcs",
  "twoWayArcs",
  "commodities",
  "demand",
  "fixedCost",
]);

/** @param {{preview: Preview}} props */
function AsRead({ preview: { instance, totals, codedNotices } }) {
  return (
    <section class="stack preview-result">
      <h3>{t("preview.as-read")}</h3>
      {instance && totals ? (
        <>
          <div class="preview-network">
            <Network instance={instance} label={t("preview.as-read")} />
          </div>
          <Legend keys={featureLegend(instance)} />
          <dl class="preview-totals" data-testid="totals">
            {TOTALS.map((name) => (
              <div key={name}>
                <dt class="hint">{t(`preview.total.${name}`)}</dt>
                <dd>{t("arc.value", { value: totals[name] })}</dd>
              </div>
            ))}
          </dl>
        </>
      ) : (
        <p class="preview-network placeholder">{t("preview.no-network")}</p>
      )}
      {instance && codedNotices.length > 0 && <Notices notices={codedNotices} />}
    </section>
  );
}

/** Why there is no network, unless a question says so. @param {{review: Review}} props */
function Fault({ review: { files, mapping, preview } }) {
  const { error, questions } = preview;
  if (files.length === 0) return <p class="banner">{t("preview.no-files")}</p>;
  if (!error || (questions.length > 0 && !mapping)) return null;
  return (
    <div class="banner error" role="alert">
      <Placed coded={error.coded} place={error.place} />
    </div>
  );
}

/** @param {{review: Review}} props */
function Tables({ review }) {
  return (
    <section class="stack">
      <h3>{t("preview.tables")}</h3>
      <p class="hint">{t("preview.columns")}</p>
      {mappingOf(review).tables.map((_, index) => (
        <TablePreview key={index} review={review} index={index} />
      ))}
      <Additions review={review} />
      <FormatFields review={review} />
    </section>
  );
}

/** A question about tables that are understood is no failure. @param {Review} review */
const hasGuessFailed = ({ mapping, preview: { instance, questions, tables } }) =>
  !mapping &&
  !instance &&
  (questions.length === 0 ||
    tables.some(({ kind, missing }) => kind === "unknown" || missing.length > 0));

/** One line on the state of things, which stays in sight while a table is edited. @param {Review} review */
function stateOf(review) {
  const { preview, mapping } = review;
  const count = mapping ? openIn(review).length : preview.questions.length;
  if (count > 0) return t("preview.state.questions", { count });
  const coded = preview.error?.coded ?? preview.summary?.coded;
  return coded ? said(coded).split("\n")[0] : "";
}

/** @param {{review: Review}} props */
export function PreviewDialog({ review }) {
  const { files, preview, choices, mapping, earlier, busy, end } = review;
  const { summary, totals } = preview;
  const [draft, setDraft] = useState(/** @type {string | null} */ (null));
  const hasTables = Boolean(mapping || preview.mapping) || sheetsOf(review).length > 0;
  const flags = (!mapping && preview.flagsText) || (hasTables ? `--mapping ${MAPPING_FILE}` : "");
  // Text that was typed is kept with the rest, for a return to these files.
  function cancel() {
    if (draft !== null) revise({ mapping: draft });
    end(false);
  }
  async function plan() {
    const opened = reading.value;
    end(true);
    if (await opened) showView("plan");
  }
  const isHeld = busy || draft !== null || !isUsable(review);
  const title = files.length > 0 ? t("preview.title", { name: nameOf(review) }) : t("upload.title");
  return (
    <Dialog title={title} wide onClose={cancel}>
      <div class="preview" data-testid="preview" aria-busy={busy}>
        <div class="stack preview-parts">
          <div class="stack">
            {summary && totals && <Summary summary={summary} totals={totals} />}
            {error.value && (
              <p class="banner error" role="alert">
                {error.value.message}
              </p>
            )}
            <Fault review={review} />
            <Questions review={review} />
            {!hasTables && <FormatFields review={review} />}
            {hasTables && hasGuessFailed(review) && (
              <>
                <p>{t("preview.not-understood")}</p>
                <Templates />
              </>
            )}
          </div>
          <Files review={review} />
          {hasTables && typeof mapping !== "string" && <Tables review={review} />}
          {hasTables && <MappingFile review={review} draft={draft} setDraft={setDraft} />}
          {flags && (
            <CopyField
              label={t("preview.flags")}
              value={flags}
              hint={t(
                flags.includes(MAPPING_FILE) ? "preview.flags.mapping" : "preview.flags.hint",
              )}
              testId="flags"
            />
          )}
        </div>
        <AsRead preview={preview} />
      </div>
      <div class="row preview-actions">
        <button type="button" class="primary" disabled={isHeld} onClick={() => end(true)}>
          {t("preview.use")}
        </button>
        {view.value !== "plan" && (
          <button type="button" disabled={isHeld} onClick={plan}>
            {t("intro.to-plan")}
          </button>
        )}
        <button type="button" onClick={cancel}>
          {t("preview.cancel")}
        </button>
        {earlier.length > 0 && (
          <button type="button" class="quiet" onClick={undo}>
            {t("edit.undo")}
          </button>
        )}
        {hasTables && (choices.length > 0 || mapping) && (
          <button type="button" class="quiet" onClick={startOver}>
            {t("preview.start-over")}
          </button>
        )}
        <p
          class={isUsable(review) ? "hint preview-state" : "hint preview-state preview-missing"}
          aria-live="polite"
        >
          {draft === null ? stateOf(review) : t("preview.state.draft")}
        </p>
      </div>
    </Dialog>
  );
}
