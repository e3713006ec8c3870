import { useState } from "preact/hooks";
import { Dialog } from "./dialog.jsx";

/**
 * A button and the dialog that it opens.
 * @param {{label: string, title?: string, class?: string, name?: string, wide?: boolean, onOpen?: () => void,
 *   children: import("preact").ComponentChildren}} props
 */
export function DialogButton({ label, title = label, class: look, name, wide, onOpen, children }) {
  const [open, setOpen] = useState(false);
  function show() {
    onOpen?.();
    setOpen(true);
  }
  return (
    <>
      <button type="button" class={look} aria-label={name} onClick={show}>
        {label}
      </button>
      {open && (
        <Dialog title={title} wide={wide} onClose={() => setOpen(false)}>
          {children}
        </Dialog>
      )}
    </>
  );
}
