import { presenting } from "../../state/page.js";
import { BoundsPane } from "./bounds-pane.jsx";
import { Introduction } from "./introduction.jsx";
import { MethodPane } from "./method-pane.jsx";
import { NetworkPane } from "./network-pane.jsx";
import { ResultPanel } from "./result-panel.jsx";
import { Tables } from "./tables.jsx";
import { Timeline } from "./timeline.jsx";
import "./watch.css";

export function WatchView() {
  if (presenting.value) return <CompactWatchView />;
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

/** The two figures and the timeline alone, for a frame or a projector. */
export function CompactWatchView() {
  return (
    <div class="stage">
      <div class="panes">
        <NetworkPane />
        <BoundsPane />
      </div>
      <Timeline />
    </div>
  );
}
