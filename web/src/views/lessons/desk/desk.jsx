// What the desks have in common: their frame, their fields, and the handing out of a file.
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { examples, FIRST_EXAMPLE } from "../../../model/examples.js";
import { wordFault } from "../../../model/lesson-fault.js";
import { catalogue } from "../../../solver/methods.js";
import { useAnswer } from "../../../solver/use-answer.js";
import { leaveDesk } from "../../../state/desk.js";
import { FIRST_SETTINGS } from "../../../state/settings.js";
import { storedSettings } from "../../../state/shared/stored-settings.js";
import { isOnThisComputer, linkAt } from "../../../storage/addresses.js";
import { writeLink } from "../../../storage/link.js";
import published from "../../../storage/published-examples.json";
import { Refusal } from "../../../storage/refusal.js";
import { language } from "../../../text/language.js";
import { t } from "../../../text/messages.js";
import { CopyField } from "../../../ui/copy-field.jsx";
import { DialogButton } from "../../../ui/dialog-button.jsx";
import { download } from "../../../ui/download.js";
import "./desk.css";

/** @import { ComponentChildren } from "preact" */
/** @typedef {Pick<import("../../../storage/fields.js").Focus, "desk" | "lesson">} Place */

/** @param {{title: string, narrow?: boolean, children: ComponentChildren}} props */
export function Desk({ title, narrow, children }) {
  const heading = useRef(/** @type {HTMLHeadingElement | null} */ (null));
  useLayoutEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  return (
    <div class={narrow ? "view desk narrow" : "view desk"}>
      <div class="lesson-head">
        <button type="button" class="quiet" onClick={leaveDesk}>
          {t("lesson.all")}
        </button>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
      </div>
      {children}
    </div>
  );
}

/** @param {{label: string, value: string, onInput: (text: string) => void, rows?: number,
 *   fault?: string, maxLength?: number, placeholder?: string, disabled?: boolean, refused?: boolean}} props */
export function TextField({
  label,
  value,
  onInput,
  rows,
  fault,
  maxLength,
  placeholder,
  disabled,
  refused,
}) {
  const id = useId();
  const field = {
    id,
    value,
    maxLength,
    placeholder,
    disabled,
    "data-refused": refused ? "" : undefined,
    "aria-invalid": Boolean(fault),
    "aria-describedby": fault && `${id}-fault`,
    onInput: (/** @type {{currentTarget: {value: string}}} */ event) =>
      onInput(event.currentTarget.value),
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {rows ? <textarea {...field} rows={rows} /> : <input {...field} type="text" />}
      {fault && (
        <p class="field-fault" id={`${id}-fault`}>
          {fault}
        </p>
      )}
    </div>
  );
}

/** @param {{label: string, value: string, options: [value: string, label: string][],
 *   onChange: (value: any) => void}} props */
export function ListField({ label, value, options, onChange }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([each, name]) => (
          <option key={each} value={each}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}

/** Asks before it deletes. @param {{label: string, name: string, onDelete: () => void}} props */
export function DeleteButton({ label, name, onDelete }) {
  return (
    <DialogButton label={label} class="quiet">
      <div class="stack">
        <p>{t("desk.delete.ask", { name })}</p>
        <button type="button" onClick={onDelete}>
          {t("desk.delete.confirm")}
        </button>
      </div>
    </DialogButton>
  );
}

/** @param {{error: Error, lead?: string}} props */
export function Trouble({ error, lead }) {
  const words =
    error instanceof Refusal
      ? t(`desk.refused.${error.reason}`, { detail: wordFault(error.cause, t) })
      : wordFault(error, t);
  return (
    <p class="banner error" role="alert">
      {lead} {words}
    </p>
  );
}

/** @param {Place} place */
async function linkTo(place) {
  const link = {
    solver: catalogue.version,
    focus: { language: language.value, view: "lessons", ...place },
    source: { instance: examples[FIRST_EXAMPLE] },
    settings: storedSettings(FIRST_SETTINGS),
    moment: null,
  };
  return linkAt(location.href, await writeLink(link, published));
}

/** Leaves out what a file's name cannot hold. @param {string} name */
export const stemOf = (name) =>
  name
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 80) || "capscale";

/** A file to download, and a link that holds the same.
 * @param {{name: string, file: unknown, place: Place, hint: string, onHandOut?: () => void}} props */
export function HandOut({ name, file, place, hint, onHandOut }) {
  const text = JSON.stringify(file, null, 1);
  const { value: link, error } = useAnswer(() => linkTo(place), text + language.value);
  function save() {
    onHandOut?.();
    download(`${stemOf(name)}.json`, text, "application/json");
  }
  const local = isOnThisComputer(location.href) ? t("desk.local") : "";
  return (
    <div class="stack hand-out" onFocusIn={onHandOut}>
      <p>{hint}</p>
      <button type="button" class="primary" onClick={save}>
        {t("desk.download")}
      </button>
      {link && (
        <CopyField label={t("desk.link")} value={link} hint={local} testId="hand-out-link" />
      )}
      {error && <Trouble error={error} />}
    </div>
  );
}
