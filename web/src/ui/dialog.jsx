import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../text/messages.js";
import { DownloadHint } from "./frame.jsx";
import { IconButton } from "./icon.jsx";
import "./dialog.css";

/**
 * A modal dialog, open for as long as it is rendered.
 * @param {{title: string, wide?: boolean, onClose: () => void, children: import("preact").ComponentChildren}} props
 */
export function Dialog({ title, wide, onClose, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const titleId = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      class={wide ? "dialog wide" : "dialog"}
      ref={dialog}
      aria-labelledby={titleId}
      onClose={onClose}
    >
      <div class="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <IconButton icon="close" label={t("close")} onClick={() => dialog.current?.close()} />
      </div>
      <div class="stack">{children}</div>
      <DownloadHint />
    </dialog>
  );
}
