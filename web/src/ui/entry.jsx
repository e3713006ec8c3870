import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../text/messages.js";
import { isComposing } from "./keys.js";
import "../text/editor.js";
import "./entry.css";

/**
 * A field that takes its text on Enter or on leaving. Text it cannot take stays, with the reason.
 * @template T
 * @param {{ label: string, text: string, read: import("../text/entries.js").Reader<T>,
 *   onEnter: (value: T) => void, numeric?: boolean, placeholder?: string, list?: string }} props
 */
export function Entry({ label, text, read, onEnter, numeric, placeholder, list }) {
  const [typed, setTyped] = useState(
    /** @type {{ over: string, text: string, fault?: string } | null} */ (null),
  );
  const id = useId();
  // What was typed belongs to one field and one value, not to whatever is shown here next.
  const over = `${label}\n${text}`;
  const draft = typed?.over === over ? typed : null;
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));

  function enter() {
    if (!draft) return;
    const entry = read(draft.text);
    if ("fault" in entry) return setTyped({ ...draft, fault: entry.fault });
    setTyped(null);
    if (draft.text !== text) onEnter(entry.value);
  }

  // Neither a tap on a phone's button nor a reload takes the focus from a field.
  useLayoutEffect(() => {
    if (!draft) return;
    const listening = new AbortController();
    /** @param {Event} event */
    const onPress = ({ target }) =>
      target instanceof Element && target.closest("button") && enter();
    document.addEventListener("pointerdown", onPress, listening);
    addEventListener("pagehide", enter, listening);
    return () => listening.abort();
  });

  function takeBack() {
    input.current?.focus();
    setTyped(null);
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (isComposing(event)) return event.stopPropagation();
    if (!draft) return;
    if (event.key === "Enter") enter();
    if (event.key === "Escape") {
      event.preventDefault();
      setTyped(null);
    }
    // While there is typing to take back, undo and Escape are the field's own.
    event.stopPropagation();
  }

  return (
    <>
      <input
        ref={input}
        type="text"
        class={numeric ? "entry number" : "entry"}
        list={list}
        autocomplete="off"
        spellcheck={false}
        aria-label={label}
        aria-invalid={Boolean(draft?.fault)}
        data-refused={(draft && "fault" in read(draft.text)) || undefined}
        aria-describedby={draft?.fault ? id : undefined}
        placeholder={placeholder}
        value={draft?.text ?? text}
        onFocus={(event) => event.currentTarget.select()}
        onInput={(event) => setTyped({ over, text: event.currentTarget.value })}
        onBlur={enter}
        onKeyDown={onKeyDown}
      />
      {draft?.fault && (
        <>
          <span id={id} role="alert" class="entry-fault">
            {t(`edit.fault.${draft.fault}`)}
          </span>
          <button type="button" class="quiet entry-back" data-mends onClick={takeBack}>
            {t("edit.take-back")}
          </button>
        </>
      )}
    </>
  );
}
