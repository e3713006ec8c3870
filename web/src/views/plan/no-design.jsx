import { Trouble } from "./outcome.jsx";

/** In place of a pane that needs a finished design. @param {{entry: import("../../state/study/study.js").Entry}} props */
export const NoDesign = ({ entry }) => (
  <div class="stack plan-start">
    <h2>{entry.name}</h2>
    <Trouble entry={entry} />
  </div>
);
