// The fields for the chosen method, by the solver's own table. The solver also checks their ranges.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { entryOf, parametersOf, relevantSettings } from "../../solver/methods.js";
import { MOST_WORKERS } from "../../solver/team.js";
import { changeSetting, chooseSettings, settings } from "../../state/settings.js";
import { hasMessage, t } from "../../text/messages.js";
import { Icon } from "../../ui/icon.jsx";

const FRACTION = { min: 0, max: 1, step: 0.01 };
/** @type {Record<string, {min: number, max: number, step: number}>} */
const SLIDERS = { lambda: { ...FRACTION, min: 0.01 }, threshold: FRACTION, delta: FRACTION };
/** @type {Record<string, (string | number)[]>} */
const LISTS = {
  formulation: ["path", "arc"],
  threads: Array.from({ length: MOST_WORKERS }, (_, i) => i + 1),
};

/** @param {{name: string, label: string, chosen: any, usual: any}} props */
function Control({ name, label, chosen, usual }) {
  const field = { id: `setting-${name}`, "aria-describedby": `setting-${name}-hint` };
  if (typeof usual === "boolean") {
    const checked = chosen ?? usual;
    return (
      <input
        {...field}
        type="checkbox"
        checked={checked}
        onChange={() => changeSetting(name, !checked)}
      />
    );
  }
  if (name in LISTS) {
    return (
      <select
        {...field}
        value={chosen ?? usual}
        onChange={({ currentTarget }) =>
          changeSetting(name, LISTS[name][currentTarget.selectedIndex])
        }
      >
        {LISTS[name].map((value) => (
          <option key={value} value={value}>
            {typeof value === "string" ? t(`setting.${name}.${value}`) : value}
          </option>
        ))}
      </select>
    );
  }
  /** What is no number goes on as NaN, for the solver to refuse by name.
   * @param {{currentTarget: HTMLInputElement}} event */
  const onInput = ({ currentTarget: { value, valueAsNumber, validity } }) =>
    changeSetting(name, value === "" && !validity.badInput ? undefined : valueAsNumber);
  return (
    <>
      {name in SLIDERS && (
        <input
          type="range"
          aria-label={t("setting.slider", { label })}
          {...SLIDERS[name]}
          value={chosen ?? usual}
          onInput={onInput}
        />
      )}
      <NumberInput {...{ field, chosen, onInput }} placeholder={usual ?? t("setting.none")} />
    </>
  );
}

/** Leaves the text alone while it means the chosen number, so that "0.0" can become "0.05".
 * @param {{field: object, chosen?: number, placeholder: string, onInput: (event: any) => void}} props */
function NumberInput({ field, chosen, placeholder, onInput }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  useLayoutEffect(() => {
    const element = input.current;
    if (element && !Object.is(element.valueAsNumber, chosen)) element.value = String(chosen ?? "");
  }, [chosen]);
  return <input {...field} {...{ placeholder, onInput }} ref={input} type="number" step="any" />;
}

function SettingsPanel() {
  const { method } = settings.value;
  /** @type {Record<string, any>[]} */
  const [chosen, defaults] = [settings.value, entryOf(method)?.defaults ?? {}];
  return (
    <fieldset class="settings panel" aria-label={t("run.settings")}>
      {parametersOf(method).map((name) => {
        const known = hasMessage(`setting.${name}`);
        const label = known ? t(`setting.${name}`) : name;
        return (
          <div class="setting" key={name}>
            <label for={`setting-${name}`}>{label}</label>
            <Control {...{ name, label }} chosen={chosen[name]} usual={defaults[name]} />
            <p class="hint" id={`setting-${name}-hint`}>
              {known && t(`setting.${name}.hint`)}
            </p>
          </div>
        );
      })}
      <button type="button" onClick={() => chooseSettings({ method })}>
        {t("setting.reset")}
      </button>
    </fieldset>
  );
}

export function SettingsButton() {
  const [open, setOpen] = useState(false);
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    /** @param {Event} event */
    const closeFromOutside = ({ target }) => {
      const inGroup = holder.current?.parentElement?.contains(/** @type {Node} */ (target));
      if (!inGroup) setOpen(false);
    };
    /** @param {KeyboardEvent} event */
    const closeOnEscape = ({ key }) => {
      if (key !== "Escape") return;
      holder.current?.querySelector("button")?.focus();
      setOpen(false);
    };
    addEventListener("pointerdown", closeFromOutside, listening);
    addEventListener("focusin", closeFromOutside, listening);
    addEventListener("keydown", closeOnEscape, listening);
    return () => listening.abort();
  }, [open]);

  const { method, ...chosen } = relevantSettings(settings.value);
  /** @type {Record<string, unknown>} */
  const defaults = { threads: 1, ...entryOf(method)?.defaults };
  const changed = Object.entries(chosen).some(([name, value]) => value !== defaults[name]);
  return (
    <div class="settings-holder" ref={holder}>
      <button
        type="button"
        aria-expanded={open}
        data-changed={changed}
        onClick={() => setOpen(!open)}
      >
        <Icon name="settings" />
        <span class="button-word">{t("run.settings")}</span>
      </button>
      {open && <SettingsPanel />}
    </div>
  );
}
