/** @import { InstanceNode } from "capscale" */
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../../text/messages.js";
import { IconButton } from "../../ui/icon.jsx";
import { isComposing } from "../../ui/keys.js";

const MOST_SUGGESTED = 20;

/** Without case, accents or width, which nobody wants to type. @param {string} text */
const folded = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .trim();

/** The nodes whose name or id has the text: the whole of it first, then its start.
 * @param {InstanceNode[]} nodes @param {string} text */
function matches(nodes, text) {
  const wanted = folded(text);
  if (wanted === "") return [];
  /** @param {string} word */
  const rankOf = (word) =>
    Number(word === wanted) + Number(word.startsWith(wanted)) + Number(word.includes(wanted));
  const ranks = nodes.map(({ name, id = "" }) => Math.max(...[name, id].map(folded).map(rankOf)));
  return [...nodes.keys()].filter((node) => ranks[node] > 0).sort((a, b) => ranks[b] - ranks[a]);
}

/** It goes to the best match as one types, and Enter to the next.
 * @param {{nodes: InstanceNode[], onFind: (node: number | null) => void}} props */
export function NodeSearch({ nodes, onFind }) {
  const [search, setSearch] = useState(/** @type {{text: string, turn: number} | null} */ (null));
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  const list = useId();
  useLayoutEffect(() => field.current?.focus(), [search === null]);
  const found = matches(nodes, search?.text ?? "");

  /** @param {typeof search} next */
  function look(next) {
    setSearch(next);
    const all = matches(nodes, next?.text ?? "");
    onFind(all[(next?.turn ?? 0) % all.length] ?? null);
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    event.stopPropagation();
    if (!search || isComposing(event)) return;
    if (event.key === "Enter") look({ ...search, turn: search.turn + 1 });
    if (event.key !== "Escape") return;
    event.preventDefault();
    field.current?.parentElement?.querySelector("button")?.focus();
    look(null);
  }

  return (
    <>
      {search && (
        <>
          <input
            ref={field}
            type="search"
            class="node-search"
            list={list}
            aria-label={t("map.search")}
            aria-invalid={search.text !== "" && found.length === 0}
            placeholder={t("map.search")}
            value={search.text}
            onInput={({ currentTarget }) => look({ text: currentTarget.value, turn: 0 })}
            onKeyDown={onKeyDown}
          />
          <datalist id={list}>
            {found.slice(0, MOST_SUGGESTED).map((node) => (
              <option key={node} value={nodes[node].name} />
            ))}
          </datalist>
          <span class="visually-hidden" aria-live="polite">
            {search.text && t("map.found", { count: found.length })}
          </span>
        </>
      )}
      <IconButton
        icon="search"
        label={t("map.search")}
        pressed={search !== null}
        onClick={() => look(search ? null : { text: "", turn: 0 })}
      />
    </>
  );
}
