import { title } from "../state/page.js";
import { CompactWatchView } from "../views/watch/watch-view.jsx";
import { About } from "./about.jsx";
import { Banners } from "./banners.jsx";
import { RunControls } from "./run-bar/run-bar.jsx";
import "./embedded.css";

/** The compact layout, which fills an iframe. */
export function EmbeddedPage() {
  return (
    <main class="view-holder embedded">
      <div class="run-bar">
        <h1>{title.value || "capscale"}</h1>
        <RunControls />
        <About />
      </div>
      <Banners />
      <CompactWatchView />
    </main>
  );
}
