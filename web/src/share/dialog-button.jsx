import { useSignal } from "@preact/signals";
import { Dialog } from "../controls/dialog.jsx";
import { playing } from "../state/timeline.js";

/**
 * A button and the dialog that it opens. Playback pauses, so that the moment sent is the one seen.
 * @param {{label: string, title?: string, class?: string,
 *   children: import("preact").ComponentChildren}} props
 */
export function DialogButton({ label, title = label, class: look, children }) {
  const open = useSignal(false);
  function show() {
    playing.value = false;
    open.value = true;
  }
  return (
    <>
      <button type="button" class={look} onClick={show}>
        {label}
      </button>
      {open.value && (
        <Dialog title={title} onClose={() => (open.value = false)}>
          {children}
        </Dialog>
      )}
    </>
  );
}
