import { useErrorBoundary } from "preact/hooks";
import { embedded, presenting, view } from "../state/page.js";
import { t } from "../text/messages.js";
import { useSize } from "../ui/use-size.js";
import { CompareView } from "../views/compare/compare-view.jsx";
import { EditView } from "../views/edit/edit-view.jsx";
import { DropZone } from "../views/import/drop-zone.jsx";
import { LessonsView } from "../views/lessons/lessons-view.jsx";
import { TryView } from "../views/try/try-view.jsx";
import { WatchView } from "../views/watch/watch-view.jsx";
import { About } from "./about.jsx";
import { Banners } from "./banners.jsx";
import { EmbeddedPage } from "./embedded.jsx";
import { Header } from "./header.jsx";
import { WhilePresenting } from "./presenting.jsx";
import { RunBar } from "./run-bar/run-bar.jsx";
import "./app.css";

const VIEWS = {
  watch: WatchView,
  compare: CompareView,
  try: TryView,
  edit: EditView,
  lessons: LessonsView,
};

/** A fault in one view leaves the rest of the page, and the user's work, in place. */
function CurrentView() {
  const [fault, retry] = useErrorBoundary((error) => reportError(error));
  const View = VIEWS[view.value];
  if (!fault) return <View />;
  return (
    <div class="banner error" role="alert">
      <p>{t("alert.view-failed")}</p>
      <button type="button" onClick={retry}>
        {t("alert.retry")}
      </button>
    </div>
  );
}

export function App() {
  return embedded ? <EmbeddedPage /> : <FullPage />;
}

function FullPage() {
  const bars = useSize();
  const top = (bars.ref.current?.offsetTop ?? 0) + bars.size.height;
  return (
    <>
      <Header />
      <main class="page" data-view={view.value}>
        {presenting.value && <WhilePresenting />}
        <div class="top-bars" ref={bars.ref}>
          <RunBar />
          <Banners />
        </div>
        <div class="view-holder" style={{ "--view-top": `${top}px` }}>
          <CurrentView key={view.value} />
        </div>
      </main>
      <footer class="footer row hint">
        <span>{t("footer.private")}</span>
        <About />
      </footer>
      <DropZone />
    </>
  );
}

export function Unsupported() {
  return (
    <main class="page stack">
      <h1>capscale</h1>
      <p class="banner error" role="alert" data-testid="status" data-state="error">
        {t("alert.old-browser")}
      </p>
    </main>
  );
}
