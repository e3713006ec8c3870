/** @import { Built, Instance } from "../model/types" */
import { capacityOf, modulesByArc } from "../model/design.js";
import { buy, toggleArc } from "../model/hand-design.js";
import { t } from "../text/messages.js";
import { arcName, moduleName } from "../text/names.js";

/** How many of each module one arc gets.
 * @param {{instance: Instance, built: Built, arc: number, load: number, onChange: (built: Built) => void}} props */
export function ModulePicker({ instance, built, arc, load, onChange }) {
  const { modules = [], max_modules, status = "candidate" } = instance.arcs[arc];
  const name = arcName(instance, arc);
  const open = built.open_arcs.includes(arc + 1);
  const bought = modulesByArc(built.modules).get(arc);

  /** @param {number} kind @param {string} text */
  function onInput(kind, text) {
    const count = Number(text);
    if (text === "" || !Number.isSafeInteger(count) || count < 0) return;
    onChange(buy(instance, built, arc, kind, count));
  }

  return (
    <div class="row module-picker">
      <label>
        <input
          type="checkbox"
          checked={open}
          disabled={status !== "candidate"}
          onChange={() => onChange(toggleArc(instance, built, arc))}
        />
        <strong>{name}</strong>
      </label>
      {modules.map((module, kind) => (
        <label key={kind}>
          <input
            type="number"
            required
            min={0}
            max={max_modules ?? undefined}
            disabled={status === "forbidden"}
            aria-label={t("try.count", { capacity: module.capacity ?? Infinity, arc: name })}
            value={bought?.find((each) => each.module === kind + 1)?.count ?? 0}
            onInput={({ currentTarget }) => onInput(kind, currentTarget.value)}
          />
          × {moduleName(module)}
        </label>
      ))}
      <span class="hint">
        {t("try.load", { load, capacity: capacityOf(instance.arcs[arc], open, bought) })}
      </span>
    </div>
  );
}
