import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { t } from "../../text/messages.js";
import { DialogButton } from "../../ui/dialog-button.jsx";

/** A code holds up to 2,953, but past this its squares are too small for a phone in a hall. */
const MAX_QR_LENGTH = 1200;
/** The blank margin that the standard asks for, in squares. */
const QUIET_ZONE = 4;

/** @param {{link: string}} props */
export function QrCode({ link }) {
  if (link.length > MAX_QR_LENGTH) return <p class="hint">{t("share.qr.too_long")}</p>;
  return (
    <div class="share-qr">
      <Squares link={link} />
      <DialogButton label={t("share.qr.enlarge")} title={t("share.qr")}>
        <div class="share-qr-large">
          <Squares link={link} />
        </div>
      </DialogButton>
    </div>
  );
}

/**
 * Black on white in both themes, as some readers need.
 * @param {{link: string}} props
 */
function Squares({ link }) {
  const { size, data } = useMemo(() => encode(link, { ecc: "L", border: QUIET_ZONE }), [link]);
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return (
    <svg
      class="share-squares"
      role="img"
      aria-label={t("share.qr")}
      viewBox={`0 0 ${size} ${size}`}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join("")} fill="#000" />
    </svg>
  );
}
