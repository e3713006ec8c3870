import { useState } from "preact/hooks";
import { t } from "../text/messages.js";
import { unabridged } from "../text/names.js";

/** @param {{open: boolean, onToggle: (open: boolean) => void}} props */
export const ShowAll = ({ open, onToggle }) => (
  <button type="button" class="link" aria-expanded={open} onClick={() => onToggle(!open)}>
    {t(open ? "list.fewer" : "list.all")}
  </button>
);

/** Words whose lists may end in "and 10 more", with a button for the rest where they do.
 * @param {{words: () => string}} props */
export function Abridged({ words }) {
  const [open, setOpen] = useState(false);
  const [brief, whole] = [words(), unabridged(words)];
  if (brief === whole) return <>{whole}</>;
  return (
    <>
      {open ? whole : brief} <ShowAll open={open} onToggle={setOpen} />
    </>
  );
}
