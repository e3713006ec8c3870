import { useState } from "preact/hooks";
import { owned } from "../../model/owned.js";
import { solver } from "../../solver/client.js";
import { catalogue } from "../../solver/methods.js";
import { setInstance } from "../../state/instance.js";
import { t } from "../../text/messages.js";
import { Dialog } from "../../ui/dialog.jsx";
import { Form } from "../../ui/form.jsx";

/** Kept between showings, so that trying the next seed is one change. */
const [recipe, setRecipe] = owned(
  /** @type {import("capscale").GenerateOptions} */ ({
    nodes: 10,
    arcs: 30,
    commodities: 6,
    seed: 1,
    costs: "fixed",
    capacity: "loose",
  }),
);

/** A field is a list of choices, or the attributes of a number.
 * @typedef {Record<string, string[] | {min: number, max?: number, step?: string}>} Fields */

/** @type {Fields} */
const BASIC = {
  nodes: { min: 2 },
  arcs: { min: 1 },
  commodities: { min: 1 },
  seed: { min: 0 },
  costs: ["fixed", "variable"],
  capacity: ["loose", "tight"],
};

/** Each is off at its first choice or its least number. @type {Fields} */
const WIDE = {
  direction: ["one-way", "shared", "each-way"],
  modules: { min: 0, max: 4 },
  existing: { min: 0, max: 1, step: "any" },
  sites: { min: 0 },
  required: { min: 0 },
  forbidden: { min: 0 },
  sources: { min: 1, max: 10 },
};

/** A recipe names only what is on, so that a plain one makes a link of version 1.
 * @param {string} key @param {string | number | boolean} value */
function set(key, value, isOff = false) {
  const others = Object.entries(recipe.value).filter(([name]) => name !== key);
  setRecipe(Object(Object.fromEntries(isOff ? others : [...others, [key, value]])));
}

/** @param {{fields: Fields}} props */
function RecipeFields({ fields }) {
  return Object.entries(fields).map(([key, field]) => {
    const off = Array.isArray(field) ? field[0] : field.min;
    const value = Reflect.get(recipe.value, key) ?? off;
    /** @param {string | number} next */
    const change = (next) => set(key, next, key in WIDE && next === off);
    const [label, choices] = key in WIDE ? ["edit.recipe", `edit.${key}`] : ["edit", "edit.class"];
    return Array.isArray(field) ? (
      <label key={key} class="field">
        {t(key in WIDE ? `edit.${key}` : `edit.class.${key}`)}
        <select value={value} onChange={(event) => change(event.currentTarget.value)}>
          {field.map((choice) => (
            <option key={choice} value={choice}>
              {t(`${choices}.${choice}`)}
            </option>
          ))}
        </select>
      </label>
    ) : (
      <label key={key} class="field">
        {t(`${label}.${key}`)}
        <input
          type="number"
          required
          {...field}
          defaultValue={value}
          onChange={(event) => change(Number(event.currentTarget.value))}
        />
      </label>
    );
  });
}

/** @param {{ onClose: () => void }} props */
export function Generator({ onClose }) {
  const [fault, setFault] = useState("");
  const [startsWide] = useState(() => Object.keys(recipe.value).some((key) => !(key in BASIC)));
  const [busy, setBusy] = useState(false);

  async function generate() {
    setBusy(true);
    try {
      const whole = { ...recipe.value, version: catalogue.generatorVersion };
      setInstance(JSON.parse(await solver.generate(whole)), { kind: "generated", recipe: whole });
      onClose();
    } catch (error) {
      setFault(error instanceof Error ? error.message : String(error));
      setBusy(false);
    }
  }

  return (
    <Dialog title={t("edit.generator")} onClose={onClose}>
      <Form class="stack" onSubmit={generate}>
        <p class="hint">{t("edit.generator.hint")}</p>
        <div class="editor-recipe">
          <RecipeFields fields={BASIC} />
        </div>
        <details open={startsWide}>
          <summary>{t("edit.recipe.more")}</summary>
          <div class="editor-recipe">
            <RecipeFields fields={WIDE} />
            <label class="editor-tick">
              <input
                type="checkbox"
                checked={recipe.value.penalty ?? false}
                onChange={({ currentTarget: { checked } }) => set("penalty", true, !checked)}
              />
              {t("edit.recipe.penalty")}
            </label>
          </div>
        </details>
        {fault && (
          <p role="alert" class="entry-fault">
            {fault}
          </p>
        )}
        <button type="submit" class="primary" disabled={busy}>
          {t("edit.generate")}
        </button>
      </Form>
    </Dialog>
  );
}
