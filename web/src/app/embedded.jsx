import { place } from "../state/lessons.js";
import { showView, title, view } from "../state/page.js";
import { t } from "../text/messages.js";
import { CompactWatchView } from "../views/watch/watch-view.jsx";
import { About } from "./about.jsx";
import { Banners } from "./banners.jsx";
import { CurrentView } from "./current-view.jsx";
import { RunControls } from "./run-bar/run-bar.jsx";
import { Status } from "./run-bar/status.jsx";
import "./embedded.css";

/** The compact layout, which fills an iframe: a lesson, or else a run. */
export function EmbeddedPage() {
  const inLesson = view.value === "lessons";
  return (
    <main class="view-holder embedded" data-shows={inLesson ? "lessons" : "watch"}>
      <div class="run-bar">
        <h1>{title.value || "capscale"}</h1>
        {inLesson ? <Status /> : <RunControls />}
        {!inLesson && place.value && (
          <button type="button" class="quiet" onClick={() => showView("lessons")}>
            {t("frame.back-to-lesson")}
          </button>
        )}
        <About />
      </div>
      <Banners />
      {inLesson ? <CurrentView /> : <CompactWatchView />}
    </main>
  );
}
