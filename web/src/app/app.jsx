import { embedded, presenting, view } from "../state/page.js";
import { t } from "../text/messages.js";
import { useSize } from "../ui/use-size.js";
import { DropZone } from "../views/import/drop-zone.jsx";
import { About } from "./about.jsx";
import { Banners } from "./banners.jsx";
import { CurrentView } from "./current-view.jsx";
import { EmbeddedPage } from "./embedded.jsx";
import { Header } from "./header.jsx";
import { WhilePresenting } from "./presenting.jsx";
import { RunBar } from "./run-bar/run-bar.jsx";
import "./app.css";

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
