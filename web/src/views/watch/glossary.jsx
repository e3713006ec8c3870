import { useState } from "preact/hooks";
import { t } from "../../text/messages.js";
import { Message } from "../../text/rich.jsx";
import { Dialog } from "../../ui/dialog.jsx";
import { IconButton } from "../../ui/icon.jsx";

const TERMS = "problem upper lower gap openness scaled relaxation threshold name keys".split(" ");

export function GlossaryButton() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <IconButton icon="help" label={t("glossary.title")} onClick={() => setOpen(true)} />
      {open && (
        <Dialog title={t("glossary.title")} onClose={() => setOpen(false)}>
          <dl class="glossary">
            {TERMS.map((term) => (
              <div key={term}>
                <dt>{t(`glossary.${term}`)}</dt>
                <dd>
                  <Message id={`glossary.${term}.text`} />
                </dd>
              </div>
            ))}
          </dl>
        </Dialog>
      )}
    </>
  );
}
