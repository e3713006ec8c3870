// Undo follows the page's instance, however it changed: opening an example can be undone too.
import { effect } from "@preact/signals";
import { owned } from "../../model/owned.js";
import { instance, lineage, revertInstance, setInstance, source } from "../../state/instance.js";
import { advance, begin, redone, undone } from "./history.js";

const now = () => ({ instance: instance.value, source: source.value, lineage: lineage.value });

const [history, setHistory] = owned(begin(now()));

export { history };

let recording = false;

/** Starts with the editor's first showing, so that what the page loaded at start-up is no edit. */
export function startRecording() {
  if (recording) return;
  recording = true;
  setHistory(begin(now()));
  effect(() => {
    const state = now();
    const { present } = history.peek();
    if (state.instance !== present.instance || state.lineage !== present.lineage) {
      setHistory(advance(history.peek(), state));
    }
  });
}

/** @param {typeof history.value} target */
function travel(target) {
  const from = history.value.present;
  const to = target.present;
  if (to === from) return;
  setHistory(target);
  // Only another network needs fitting to the screen afresh.
  if (to.lineage === from.lineage) revertInstance(to.instance, to.source);
  else setInstance(to.instance, to.source, to.lineage);
}

export const undo = () => travel(undone(history.value));
export const redo = () => travel(redone(history.value));
