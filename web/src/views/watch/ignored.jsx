// A cost is only as good as the reading of the file, so what that left out stands beside it.
import { useState } from "preact/hooks";
import { ignoredIn } from "../../model/notices.js";
import { source } from "../../state/instance.js";
import { t } from "../../text/messages.js";
import { ShowAll } from "../../ui/abridged.jsx";
import { Notices, Said } from "../../ui/said.jsx";

/** @param {{brief?: boolean}} props `brief` names the first, and counts the rest */
export function Ignored({ brief }) {
  const [open, setOpen] = useState(false);
  const ignored = ignoredIn(source.value);
  if (ignored.length === 0) return null;
  const toggle = brief && ignored.length > 1 && <ShowAll open={open} onToggle={setOpen} />;
  if (!brief || (open && toggle)) {
    return (
      <div class="ignored" data-testid="ignored">
        <strong>{t("result.ignored")}</strong>
        <Notices notices={ignored} />
        {toggle}
      </div>
    );
  }
  return (
    <p class="ignored hint">
      <strong>{t("result.ignored")}</strong> <Said coded={withoutPlace(ignored[0])} />{" "}
      {ignored.length > 1 && t("result.ignored.more", { count: ignored.length - 1 })} {toggle}
    </p>
  );
}

/** @param {import("capscale").Coded} notice */
const withoutPlace = (notice) =>
  typeof notice !== "string" && notice.code.startsWith("place.") ? notice.parameters[0] : notice;
