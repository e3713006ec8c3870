// The layout for a projector: one view fills the screen, and a clicker's keys drive it.
import { useEffect } from "preact/hooks";
import { presenting, setPresenting, showView, view } from "../state/page.js";
import { atEnd, byHand, goTo, stepIteration } from "../state/timeline.js";
import { t } from "../text/messages.js";
import { IconButton } from "../ui/icon.jsx";
import { useClicker } from "../ui/use-clicker.js";
import { TIMELINE_KEYS } from "../views/watch/timeline-keys.js";
import "./presenting.css";

/** The views that have such a layout. */
const PRESENTED = ["watch", "lessons"];

function start() {
  if (!PRESENTED.includes(view.value)) showView("watch");
  if (view.value === "watch" && atEnd.value) goTo(1);
  setPresenting(true);
  // A frame or a phone may refuse. The layout then fills the window instead.
  document.documentElement.requestFullscreen?.().catch(() => {});
}

function end() {
  setPresenting(false);
  if (document.fullscreenElement) document.exitFullscreen();
}

export const PresentButton = () => (
  <IconButton icon="screen" label={t("present.start")} onClick={start} />
);

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  // A clicker's "start" button sends F5, which would reload the page.
  if (event.key === "F5") event.preventDefault();
  if (event.key === "Escape" && !document.querySelector("dialog[open]")) end();
}

/** @param {1 | -1} direction */
const step = (direction) => byHand(() => stepIteration(direction));

export function WhilePresenting() {
  useClicker(view.value === "watch", step, TIMELINE_KEYS);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", onKeyDown, listening);
    // In full screen, the browser keeps Escape to itself.
    const onScreen = () => !document.fullscreenElement && presenting.value && end();
    document.addEventListener("fullscreenchange", onScreen, listening);
    return () => listening.abort();
  }, []);
  return (
    <div class="end-presenting">
      <h1 class="visually-hidden">capscale</h1>
      <IconButton icon="close" label={t("present.end")} onClick={end} />
    </div>
  );
}
