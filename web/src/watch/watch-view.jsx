import { RunControls } from "../run/run-bar.jsx";
import { About } from "../share/about.jsx";
import { Banners } from "../shell/banners.jsx";
import { title } from "../state/page.js";
import { Timeline } from "../timeline/timeline.jsx";
import { BoundsPane } from "./bounds-pane.jsx";
import { Introduction } from "./introduction.jsx";
import { MethodPane } from "./method-pane.jsx";
import { NetworkPane } from "./network-pane.jsx";
import { ResultPanel } from "./result-panel.jsx";
import { Tables } from "./tables.jsx";
import "./watch.css";

export function WatchView() {
  return (
    <div class="stack">
      <div class="first-screen">
        <Introduction />
        <div class="stage">
          <div class="panes">
            <NetworkPane />
            <BoundsPane withHeatMap />
            <MethodPane />
          </div>
          <Timeline />
        </div>
      </div>
      <div class="below-stage">
        <Tables />
        <ResultPanel />
      </div>
    </div>
  );
}

/** The compact layout, which fills an iframe. */
export function EmbeddedView() {
  return (
    <main class="view-holder embedded">
      <div class="run-bar">
        <h1>{title.value || "capscale"}</h1>
        <RunControls />
        <About />
      </div>
      <Banners />
      <div class="stage">
        <div class="panes">
          <NetworkPane />
          <BoundsPane />
        </div>
        <Timeline />
      </div>
    </main>
  );
}
