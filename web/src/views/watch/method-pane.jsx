import { Pseudocode } from "../../figures/pseudocode/pseudocode.jsx";
import {
  boundMethod,
  entryOf,
  hasUnknownRule,
  programOf,
  relevantSettings,
} from "../../solver/methods.js";
import { selectedArc } from "../../state/instance.js";
import { shownRun, startRun } from "../../state/runs.js";
import { settings } from "../../state/settings.js";
import { byHand, currentLine, goTo, iteration, visitedLines } from "../../state/timeline.js";
import { hasMessage, t } from "../../text/messages.js";
import { methodName } from "../../text/names.js";
import { Message } from "../../text/rich.jsx";
import { ArcInspector } from "./arc-inspector.jsx";

/** @param {{method: string}} props */
function Remarks({ method }) {
  const id = `about.${method}`;
  return (
    <div class="remarks stack hint">
      <p>{hasMessage(id) ? <Message id={id} /> : entryOf(method)?.summary}</p>
      {programOf(method).flatBound && (
        <p>
          <Message id="about.flat-bound" />{" "}
          <button
            type="button"
            class="link"
            onClick={() => startRun({ ...settings.value, method: boundMethod("knapsack") })}
          >
            {t("about.see-it-climb")}
          </button>
        </p>
      )}
    </div>
  );
}

/** @param {{rule: string}} props */
function OwnRule({ rule }) {
  return (
    <span class="own-rule">
      {t("code.own-rule")} <code>{rule}</code>{" "}
      <button
        type="button"
        class="link"
        onClick={() => startRun({ ...settings.value, rule: undefined })}
      >
        {t("code.paper-rule")}
      </button>
    </span>
  );
}

export function MethodPane() {
  const { method, rule } = shownRun.value?.settings ?? relevantSettings(settings.value);
  const unknown = hasUnknownRule(shownRun.value?.result?.settings)
    ? { scale: <span class="own-rule">{t("code.unknown-rule")}</span> }
    : undefined;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="pane method-pane" aria-label={t("code.name")} tabIndex={0}>
      <h2>{methodName(method)}</h2>
      <Pseudocode
        program={programOf(method)}
        ownLines={rule === undefined ? (unknown ?? {}) : { scale: <OwnRule rule={rule} /> }}
        visited={visitedLines.value}
        current={currentLine.value}
        onChoose={(line) => byHand(() => goTo(iteration.value, line))}
      />
      {selectedArc.value === null ? (
        <Remarks method={method} />
      ) : (
        <ArcInspector key={selectedArc.value} arc={selectedArc.value} />
      )}
    </section>
  );
}
