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

const LEAST = /** @type {const} */ ({ nodes: 2, arcs: 1, commodities: 1, seed: 0 });
const CLASSES = /** @type {const} */ ({
  costs: ["fixed", "variable"],
  capacity: ["loose", "tight"],
});

/** @param {string} key @param {string | number} value */
function set(key, value) {
  setRecipe({ ...recipe.value, [key]: value });
}

/** @param {{ onClose: () => void }} props */
export function Generator({ onClose }) {
  const [fault, setFault] = useState("");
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
          {Object.entries(LEAST).map(([key, least]) => (
            <label key={key} class="field">
              {t(`edit.${key}`)}
              <input
                type="number"
                required
                min={least}
                defaultValue={Reflect.get(recipe.peek(), key)}
                onChange={(event) => set(key, Number(event.currentTarget.value))}
              />
            </label>
          ))}
          {Object.entries(CLASSES).map(([key, values]) => (
            <label key={key} class="field">
              {t(`edit.class.${key}`)}
              <select
                value={Reflect.get(recipe.value, key)}
                onChange={(event) => set(key, event.currentTarget.value)}
              >
                {values.map((value) => (
                  <option key={value} value={value}>
                    {t(`edit.class.${value}`)}
                  </option>
                ))}
              </select>
            </label>
          ))}
        </div>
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
