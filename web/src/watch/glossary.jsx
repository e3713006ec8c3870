import { useState } from "preact/hooks";
import { Dialog } from "../controls/dialog.jsx";
import { IconButton } from "../controls/icon.jsx";
import { t } from "../text/messages.js";
import { Message } from "../text/rich.jsx";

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
