/** @import { Place } from "capscale" */
import "./excerpt.css";

/** The line at fault, with its number. @param {{place: Place}} props */
export function Excerpt({ place: { line, column, excerpt } }) {
  // Columns count from the start of the line, which a clipped excerpt does not have.
  const before =
    column > 0 && !excerpt.startsWith("…") ? [...excerpt].slice(0, column - 1).join("") : excerpt;
  const [cell] = excerpt.slice(before.length).split(/[\s,;]/);
  return (
    <pre class="excerpt">
      {line > 0 && <span class="excerpt-line">{line}</span>}
      <code>
        {before}
        <mark>{cell}</mark>
        {excerpt.slice(before.length + cell.length)}
      </code>
    </pre>
  );
}
