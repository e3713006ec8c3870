/** @import { Built, Instance } from "../model/types" */
import { capacityOf, modulesByArc, modulesBySite } from "../model/design.js";
import { buy, buyAtSite, toggleArc, toggleSite } from "../model/hand-design.js";
import { asBuyer } from "../model/network.js";
import { t } from "../text/messages.js";
import { arcName, moduleName } from "../text/names.js";

/** @param {Instance} instance @param {Built} built @param {number} arc */
const ofArc = (instance, built, arc) => ({
  item: instance.arcs[arc],
  name: arcName(instance, arc),
  open: built.open_arcs.includes(arc + 1),
  bought: modulesByArc(built.modules).get(arc),
  toggle: toggleArc,
  purchase: buy,
});

/** @param {Instance} instance @param {Built} built @param {number} node */
const ofSite = ({ nodes }, built, node) => ({
  item: asBuyer(nodes[node]),
  name: nodes[node].name,
  open: built.open_nodes.includes(node + 1),
  bought: modulesBySite(built.site_modules).get(node),
  toggle: toggleSite,
  purchase: buyAtSite,
});

/** How many of each module one arc or site gets.
 * @param {{instance: Instance, built: Built, index: number, isSite?: boolean, load?: number,
 *   onChange: (built: Built) => void}} props */
export function ModulePicker({ instance, built, index, isSite, load, onChange }) {
  const { item, name, open, bought, toggle, purchase } = (isSite ? ofSite : ofArc)(
    instance,
    built,
    index,
  );
  const { modules = [], max_modules, status = "candidate" } = item;
  const capacity = isSite && !open ? 0 : capacityOf(item, open, bought);

  /** @param {number} kind @param {string} text */
  function onInput(kind, text) {
    const count = Number(text);
    if (text === "" || !Number.isSafeInteger(count) || count < 0) return;
    onChange(purchase(instance, built, index, kind, count));
  }

  return (
    <div class="row module-picker">
      <label>
        <input
          type="checkbox"
          checked={open}
          disabled={status !== "candidate"}
          onChange={() => onChange(toggle(instance, built, index))}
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
        {isSite ? t("facts.throughput", { capacity }) : t("try.load", { load, capacity })}
      </span>
    </div>
  );
}
