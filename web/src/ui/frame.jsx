// A sandboxed frame drops a download without a word, and cannot be asked beforehand whether it will.
import { useEffect, useRef } from "preact/hooks";
import { owned } from "../model/owned.js";
import { t } from "../text/messages.js";
import { IconButton } from "./icon.jsx";

export const isFramed = window.self !== window.top;
/** A tab that a sandboxed frame has opened is sandboxed too. */
export const isSandboxed = window.origin === "null" && location.protocol !== "file:";

const [inDoubt, setInDoubt] = owned(false);

export const doubtDownload = () => setInDoubt(isFramed || isSandboxed);

export function DownloadHint() {
  const hint = useRef(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    hint.current?.scrollIntoView({ block: "nearest" });
  }, [inDoubt.value]);
  if (!inDoubt.value) return null;
  return (
    <div class="banner download-hint" ref={hint}>
      <p aria-live="polite">{t("frame.downloads")}</p>
      <IconButton icon="close" label={t("dismiss")} onClick={() => setInDoubt(false)} />
    </div>
  );
}
