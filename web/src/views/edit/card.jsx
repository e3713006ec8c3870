// The numbers of the chosen node, arc or commodity, edited where it is drawn.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { sinksOf } from "../../model/network.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName } from "../../text/names.js";
import { NodeAmounts } from "./amounts.jsx";
import { Exceptions } from "./exceptions.jsx";
import { fieldsOf, itemName } from "./fields.jsx";

/** @import { Instance } from "../../model/types" */
/** @import { Selection } from "./fields.jsx" */

/** The drawing itself shows these. */
const OFF_CARD = ["from", "to", "origin", "destination", "x", "y"];
const CLEARANCE = 28;

/** What stands for the selection in the drawing. @param {Instance} instance @param {Selection} selection */
export function selectorOf(instance, { kind, index }) {
  if (kind === "arcs") return `[data-arc="${index}"]`;
  if (kind === "nodes") return `[data-node="${index}"]`;
  const [{ node: destination }] = sinksOf(instance.commodities[index]);
  return `[data-node="${instance.nodes.findIndex((node) => node.name === destination)}"]`;
}

/** Below the anchor's middle; where there is no room, above it or beside it. @param {HTMLElement} card @param {string} selector */
function place(card, selector) {
  const frame = card.parentElement?.getBoundingClientRect();
  const anchor = card.parentElement?.querySelector(selector)?.getBoundingClientRect();
  if (!frame || !anchor) return;
  const middle = anchor.left + anchor.width / 2 - frame.left;
  const y = anchor.top + anchor.height / 2 - frame.top;
  const fitsBelow = y + CLEARANCE + card.offsetHeight <= frame.height;
  const top = fitsBelow ? y + CLEARANCE : y - CLEARANCE - card.offsetHeight;
  const aside = middle < frame.width / 2 ? CLEARANCE : -CLEARANCE - card.offsetWidth;
  const x = middle + (top < 0 ? aside : -card.offsetWidth / 2);
  card.style.left = `${Math.max(0, Math.min(x, frame.width - card.offsetWidth))}px`;
  card.style.top = `${Math.max(0, Math.min(top, frame.height - card.offsetHeight))}px`;
}

/** @param {{ instance: Instance, selection: Selection, onRemove: () => void, onClose: () => void }} props */
export function Card({ instance, selection, onRemove, onClose }) {
  const { kind, index } = selection;
  const card = useRef(/** @type {HTMLElement | null} */ (null));
  const [byCommodity, setByCommodity] = useState(false);
  useLayoutEffect(() => {
    if (card.current) place(card.current, selectorOf(instance, selection));
  });
  useLayoutEffect(() => card.current?.focus({ preventScroll: true }), [kind, index]);

  const title = {
    arcs: () => arcName(instance, index),
    commodities: () => commodityName(instance, index),
    nodes: () => instance.nodes[index].name,
  }[kind]();
  const exceptions = kind === "arcs" ? (instance.arcs[index].by_commodity?.length ?? 0) : 0;
  const fields = fieldsOf(instance, kind).filter(({ key }) => !OFF_CARD.includes(key));
  const [more, setMore] = useState(() => fields.some(({ wide, used }) => wide && used));
  /** @param {import("./fields.jsx").Field} field */
  const shown = ({ key, heading, cell }) => (
    <div key={key}>
      <span class="hint">{heading}</span>
      {cell(index)}
    </div>
  );

  return (
    <section ref={card} class="editor-card" tabIndex={-1} aria-label={itemName(kind, index)}>
      <div class="editor-card-title">
        <h3>{title}</h3>
        <button type="button" class="quiet" aria-label={t("edit.close")} onClick={onClose}>
          ×
        </button>
      </div>
      <div class="editor-card-fields">{fields.filter(({ wide }) => !wide).map(shown)}</div>
      {kind === "nodes" && <NodeAmounts instance={instance} node={instance.nodes[index].name} />}
      <details open={more} onToggle={({ currentTarget }) => setMore(currentTarget.open)}>
        <summary>{t(`edit.more.${kind}`)}</summary>
        <div class="editor-card-more">{fields.filter(({ wide }) => wide).map(shown)}</div>
      </details>
      <div class="row">
        {kind === "arcs" && instance.commodities.length > 0 && (
          <button type="button" onClick={() => setByCommodity(true)}>
            {exceptions > 0 ? t("edit.exceptions.some", { exceptions }) : t("edit.exceptions")}
          </button>
        )}
        <button type="button" onClick={onRemove}>
          {t("edit.remove")}
        </button>
      </div>
      {byCommodity && (
        <Exceptions instance={instance} index={index} onClose={() => setByCommodity(false)} />
      )}
    </section>
  );
}
