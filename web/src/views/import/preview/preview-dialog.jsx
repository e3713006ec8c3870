// How the files were read: the open questions, each table's columns, and the network that results.
/** @import { Preview } from "capscale" */
/** @import { Review } from "../../../state/review.js" */
import { Legend } from "../../../figures/legend/legend.jsx";
import { featureLegend } from "../../../figures/network/legend-keys.js";
import { Network } from "../../../figures/network/network.jsx";
import { optionsOf } from "../../../model/choices.js";
import { startOver } from "../../../state/review.js";
import { t } from "../../../text/messages.js";
import { CopyField } from "../../../ui/copy-field.jsx";
import { Dialog } from "../../../ui/dialog.jsx";
import { Notices, Said } from "../../../ui/said.jsx";
import { FormatFields } from "./format-fields.jsx";
import { Questions } from "./questions.jsx";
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

/** @param {{review: Review}} props */
export function PreviewDialog({ review }) {
  const { name, preview, choices, busy, end } = review;
  const { error, questions, tables, flagsText } = preview;
  return (
    <Dialog title={t("preview.title", { name })} wide onClose={() => end(false)}>
      <div class="preview" data-testid="preview" aria-busy={busy}>
        <div class="stack">
          {error && questions.length === 0 && (
            <p class="banner error" role="alert">
              <Said coded={error.coded} />
            </p>
          )}
          <Questions open={questions} choices={choices} />
          <FormatFields preview={preview} choices={choices} options={optionsOf(choices)} />
          {tables.length > 0 && <p class="hint">{t("preview.columns")}</p>}
          {tables.map((table, index) => (
            <TablePreview key={index} table={table} />
          ))}
          {flagsText && (
            <CopyField
              label={t("preview.flags")}
              value={flagsText}
              hint={t("preview.flags.hint")}
              testId="flags"
            />
          )}
        </div>
        <AsRead preview={preview} />
      </div>
      <div class="row preview-actions">
        <button
          type="button"
          class="primary"
          disabled={busy || !preview.instance}
          onClick={() => end(true)}
        >
          {t("preview.use")}
        </button>
        <button type="button" onClick={() => end(false)}>
          {t("preview.cancel")}
        </button>
        {tables.length > 0 && choices.length > 0 && (
          <button type="button" class="quiet" onClick={startOver}>
            {t("preview.start-over")}
          </button>
        )}
      </div>
    </Dialog>
  );
}
