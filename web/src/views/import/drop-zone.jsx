// The whole page takes dropped files, and cells pasted anywhere but in a field.
// While the preview is open, they join its files.
import { useEffect, useState } from "preact/hooks";
import { review } from "../../state/review.js";
import { t } from "../../text/messages.js";
import { later } from "../../ui/later.jsx";
import { addFiles, addText } from "./files/open-files.js";
import "./upload.css";

const PreviewDialog = later(
  async () => (await import("./preview/preview-dialog.jsx")).PreviewDialog,
);

/** @param {ClipboardEvent} event */
function onPaste({ target, clipboardData }) {
  if (target instanceof Element && target.closest("input, textarea")) return;
  // A spreadsheet offers a picture of the cells as well, so text comes first.
  const text = clipboardData?.getData("text/plain") ?? "";
  if (/[\n\r{]/.test(text.trim())) addText(text);
  else addFiles([...(clipboardData?.files ?? [])]);
}

export function DropZone() {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    /** @param {DragEvent} event */
    const onDrag = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      if (event.type === "drop") addFiles([...event.dataTransfer.files]);
    };
    addEventListener("dragover", onDrag, listening);
    addEventListener("dragleave", onDrag, listening);
    addEventListener("drop", onDrag, listening);
    addEventListener("paste", onPaste, listening);
    return () => listening.abort();
  }, []);
  return (
    <>
      {hovering && <div class="drop-zone">{t("upload.drop-here")}</div>}
      {review.value && <PreviewDialog review={review.value} />}
    </>
  );
}
