/** @import { Program } from "../../model/programs.js" */
import { useEffect, useRef } from "preact/hooks";
import { messageOfLine } from "../../model/programs.js";
import { Message } from "../../text/rich.jsx";
import "./pseudocode.css";

/** Scrolls the list's own pane, and never the page. @param {HTMLElement | null} list */
function revealCurrent(list) {
  const [pane, line] = [list?.parentElement, list?.querySelector("[aria-current]")];
  if (!pane || !(line instanceof HTMLElement)) return;
  const lowest = line.offsetTop + line.offsetHeight - pane.clientHeight;
  pane.scrollTop = Math.max(lowest, Math.min(pane.scrollTop, line.offsetTop));
}

/** @param {{program: Program, visited: string[], current: string | null, onChoose: (line: string) => void,
 *   ownLines?: Record<string, import("preact").ComponentChildren>}} props `ownLines` replace the program's. */
export function Pseudocode({ program, visited, current, onChoose, ownLines }) {
  const list = useRef(/** @type {HTMLOListElement | null} */ (null));
  useEffect(() => revealCurrent(list.current), [current]);
  return (
    <ol class="pseudocode" ref={list}>
      {program.lines.map((line) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents: the timeline's line buttons do the same
        <li
          key={`${program.name} ${line}`}
          data-line={line}
          class={visited.includes(line) ? "visited" : undefined}
          aria-current={line === current ? "step" : undefined}
          onClick={() => visited.includes(line) && onChoose(line)}
        >
          <span>{ownLines?.[line] ?? <Message id={messageOfLine(program, line)} />}</span>
        </li>
      ))}
    </ol>
  );
}
