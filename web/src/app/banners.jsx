import { useEffect, useRef } from "preact/hooks";
import { wordFault } from "../model/lesson-fault.js";
import { dismissError, dismissNotice, error, isMethodRefused, notice } from "../state/alerts.js";
import { CAPTURE, desk, leaveDesk, openDesk } from "../state/desk.js";
import { dismissKeptBoth, keptBoth, refusedKinds } from "../state/kept-work.js";
import { networkUnsaved } from "../state/own-networks.js";
import { embedded, view } from "../state/page.js";
import { visitor } from "../state/remembering.js";
import { refusedUpload, reviewAgain } from "../state/review.js";
import { runAuto } from "../state/runs.js";
import { t } from "../text/messages.js";
import { Excerpt } from "../ui/excerpt.jsx";
import { DownloadHint } from "../ui/frame.jsx";
import { IconButton } from "../ui/icon.jsx";
import { backToOwnWork, keepAsOwnWork } from "./start-up.js";

function ErrorBanner() {
  const banner = useRef(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    banner.current?.scrollIntoView({ block: "nearest" });
  }, [error.value]);
  if (!error.value) return null;
  const { place, language } = error.value;
  const message = wordFault(error.value, t);
  // The solver's message ends by quoting the line, which is set apart here.
  const excerpt = place?.excerpt;
  const [cause] = excerpt ? message.split("\n") : [message];
  return (
    <div class="banner error" ref={banner}>
      <div role="alert">
        <p>
          <strong>{t("alert.error")}</strong> <span lang={language}>{cause}</span>
        </p>
        {excerpt && <Excerpt place={place} />}
      </div>
      {refusedUpload.value && (
        <button type="button" onClick={() => reviewAgain(refusedUpload.value)}>
          {t("intro.review")}
        </button>
      )}
      {isMethodRefused.value && (
        <button type="button" onClick={runAuto}>
          {t("alert.run-auto")}
        </button>
      )}
      <IconButton icon="close" label={t("dismiss")} onClick={dismissError} />
    </div>
  );
}

/** A student's work is kept although it came by link, so the visitor's banner would be untrue. */
const isAtHomework = () => view.value === "lessons" && desk.value?.name === "homework";

export function Banners() {
  const text = typeof notice.value === "function" ? notice.value() : notice.value;
  return (
    <>
      <ErrorBanner />
      <DownloadHint />
      {text && (
        <div class="banner">
          <p role="status">{text}</p>
          <IconButton icon="close" label={t("dismiss")} onClick={dismissNotice} />
        </div>
      )}
      {view.value === "watch" && desk.value?.name === "write" && (
        <div class="banner capturing">
          <p>{t("write.choosing")}</p>
          <button type="button" class="primary" onClick={() => openDesk("write", CAPTURE)}>
            {t("write.capture")}
          </button>
          <IconButton icon="close" label={t("dismiss")} onClick={leaveDesk} />
        </div>
      )}
      {networkUnsaved.value && <p class="banner">{t("alert.not-saved")}</p>}
      {refusedKinds.value.some((kind) => kind !== "network") && (
        <p class="banner">{t("kept.refused")}</p>
      )}
      {keptBoth.value && (
        <div class="banner">
          <p role="status">{t("kept.both")}</p>
          <IconButton icon="close" label={t("dismiss")} onClick={dismissKeptBoth} />
        </div>
      )}
      {visitor.value && !embedded && !isAtHomework() && (
        <div class="banner visitor">
          <p>{t("visitor.explanation")}</p>
          <button type="button" class="quiet" onClick={keepAsOwnWork}>
            {t("visitor.keep")}
          </button>
          <button type="button" class="quiet" onClick={backToOwnWork}>
            {t("visitor.back")}
          </button>
        </div>
      )}
    </>
  );
}
