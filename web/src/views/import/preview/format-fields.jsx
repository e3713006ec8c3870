// What a format leaves open, whatever is in the file.
/** @import { ReadOptions } from "capscale" */
/** @import { Review } from "../../../state/review.js" */
import { optionsOf } from "../../../model/choices.js";
import { choose } from "../../../state/review.js";
import { t } from "../../../text/messages.js";
import { edit, mappingOf } from "./editing.js";

/** The letters of an SNDlib model's name that change the problem, by their place in it. */
const LETTERS = {
  links: { at: 1, letters: "UBD" },
  capacities: { at: 2, letters: "MES" },
  setup: { at: 3, letters: "NY" },
};

/** @param {keyof ReadOptions} option @param {string | number | undefined} value */
const set = (option, value) => choose({ about: option, options: { [option]: value } });

/** @param {{model: string}} props */
function SndlibModel({ model }) {
  const letters = model.split("-");
  /** Demands are undirected just where links share their capacity. @param {string[]} next */
  const change = (next) => set("sndlibModel", next.with(0, next[1] === "U" ? "U" : "D").join("-"));
  return (
    <fieldset class="question">
      <legend>{t("preview.sndlib")}</legend>
      <div class="preview-fields">
        {Object.entries(LETTERS).map(([name, { at, letters: offered }]) => (
          <label key={name} class="field">
            {t(`preview.sndlib.${name}`)}
            <select
              value={letters[at]}
              onChange={({ currentTarget }) => change(letters.with(at, currentTarget.value))}
            >
              {[...offered].map((letter) => (
                <option key={letter} value={letter}>
                  {t(`preview.sndlib.${name}.${letter}`)}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** @param {{options: ReadOptions}} props */
function TntpFactors({ options }) {
  return (
    <fieldset class="question">
      <legend>{t("preview.tntp")}</legend>
      <div class="preview-fields">
        {
          /** @type {const} */ (["fixedCostFactor", "capacityFactor"]).map((option) => (
            <label key={option} class="field">
              {t(`preview.${option}`)}
              <input
                type="number"
                required
                min={0}
                step="any"
                defaultValue={options[option] ?? 1}
                onInput={({ currentTarget: { value, validity } }) => {
                  if (value !== "" && validity.valid) set(option, Number(value));
                }}
              />
            </label>
          ))
        }
      </div>
    </fieldset>
  );
}

/** @param {{review: Review}} props */
function Direction({ review }) {
  /** @param {string} picked */
  function onPick(picked) {
    const twoWay = /** @type {ReadOptions["twoWay"]} */ (picked || undefined);
    if (review.mapping) edit((now) => ({ ...now, two_way: twoWay }));
    else set("twoWay", twoWay);
  }
  const value = review.mapping ? mappingOf(review).two_way : optionsOf(review.choices).twoWay;
  return (
    <label class="row">
      {t("preview.two-way")}
      <select value={value ?? ""} onChange={({ currentTarget }) => onPick(currentTarget.value)}>
        <option value="">{t("preview.two-way.as-marked")}</option>
        <option value="shared">{t("edit.direction.shared")}</option>
        <option value="each-way">{t("edit.direction.each-way")}</option>
      </select>
    </label>
  );
}

/** @param {{review: Review}} props */
export function FormatFields({ review }) {
  const { preview, choices } = review;
  const options = optionsOf(choices);
  if (options.sndlibModel) return <SndlibModel model={options.sndlibModel} />;
  if (options.fixedCostFactor !== undefined) return <TntpFactors options={options} />;
  const questions = [...preview.questions, ...choices.flatMap(({ question }) => question ?? [])];
  const isAsked = questions.some(({ kind }) => kind === "two_way");
  const hasArcs = mappingOf(review).tables.some(({ describes }) => describes === "arcs");
  return hasArcs && !isAsked ? <Direction review={review} /> : null;
}
