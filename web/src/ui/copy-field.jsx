import { useSignal } from "@preact/signals";
import { useId, useRef } from "preact/hooks";
import { t } from "../text/messages.js";
import "./copy-field.css";

/** @param {{label: string, value: string, hint: string, testId: string}} props */
export function CopyField({ label, value, hint, testId }) {
  const id = useId();
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const copied = useSignal(/** @type {boolean | null} */ (null));

  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      copied.value = true;
    } catch {
      // Plain http and some frames have no clipboard.
      copied.value = false;
    }
  }

  return (
    <section class="share-part">
      <h3>
        <label for={id}>{label}</label>
      </h3>
      <div class="share-copy">
        <input
          id={id}
          ref={input}
          type="text"
          readOnly
          value={value}
          data-testid={testId}
          onFocus={(event) => event.currentTarget.select()}
        />
        <button type="button" aria-label={t("share.copy.named", { name: label })} onClick={copy}>
          {t("share.copy")}
        </button>
      </div>
      <p class="hint">
        <strong aria-live="polite">
          {copied.value !== null &&
            `${copied.value ? t("share.copied") : t("share.copy.by_hand")} `}
        </strong>
        {hint}
      </p>
    </section>
  );
}
