import { useEffect, useRef } from "preact/hooks";
import { currentLine, goTo, iteration, previousRow, row } from "../state/timeline.js";
import { Message } from "../text/rich.jsx";
import { byHand } from "../timeline/keys.js";
import { programOf } from "./programs.js";
import "./pseudocode.css";

/** Lines that two programs share have one message. @param {string} program @param {string} line */
function messageOf(program, line) {
  const asInSlope = program === "perturbed" && ["start", "relax", "offer", "slopes"].includes(line);
  return `code.${asInSlope ? "slope" : program}.${line}`;
}

/** Scrolls the list's own pane, and never the page. @param {HTMLElement | null} list */
function revealCurrent(list) {
  const [pane, line] = [list?.parentElement, list?.querySelector("[aria-current]")];
  if (!pane || !(line instanceof HTMLElement)) return;
  const lowest = line.offsetTop + line.offsetHeight - pane.clientHeight;
  pane.scrollTop = Math.max(lowest, Math.min(pane.scrollTop, line.offsetTop));
}

/** @param {{method: string}} props */
export function Pseudocode({ method }) {
  const program = programOf(method);
  const visited = row.value ? program.visited(row.value, previousRow.value) : [];
  const list = useRef(/** @type {HTMLOListElement | null} */ (null));
  useEffect(() => revealCurrent(list.current), [currentLine.value]);
  return (
    <ol class="pseudocode" ref={list}>
      {program.lines.map((line) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents: the timeline's line buttons do the same
        <li
          key={`${program.name} ${line}`}
          data-line={line}
          class={visited.includes(line) ? "visited" : undefined}
          aria-current={line === currentLine.value ? "step" : undefined}
          onClick={() => visited.includes(line) && byHand(() => goTo(iteration.value, line))}
        >
          <span>
            <Message id={messageOf(program.name, line)} />
          </span>
        </li>
      ))}
    </ol>
  );
}
