import { useState } from "preact/hooks";
import { t } from "../../text/messages.js";
import { Dialog } from "../../ui/dialog.jsx";
import { Icon, IconButton } from "../../ui/icon.jsx";
import { later } from "../../ui/later.jsx";

const Glossary = later(async () => (await import("./glossary.jsx")).Glossary);

/** @param {{about?: string, worded?: boolean}} props The terms that `about` uses come first. */
export function GlossaryButton({ about, worded }) {
  const [open, setOpen] = useState(false);
  const show = () => setOpen(true);
  return (
    <>
      {worded ? (
        <button type="button" class="quiet" onClick={show}>
          <Icon name="help" />
          {t("glossary.short")}
        </button>
      ) : (
        <IconButton icon="help" label={t("glossary.title")} onClick={show} />
      )}
      {open && (
        <Dialog title={t("glossary.title")} onClose={() => setOpen(false)}>
          <Glossary about={about} />
        </Dialog>
      )}
    </>
  );
}
