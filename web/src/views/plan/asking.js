// Every new variant enters the study here, and is solved at once.
/** @import { StudyVariant } from "capscale" */
import { batch } from "@preact/signals";
import {
  addVariant,
  entries,
  pane,
  select,
  showPane,
  solveNew,
  study,
} from "../../state/study/study.js";
import { isSame } from "../../state/study/variants.js";
import { t } from "../../text/messages.js";
import { changesOf, tidied } from "./changes.js";

export const takenNames = () => [...study.value.variants, ...entries.value].map(({ name }) => name);

/** A variant is named after the one that it starts from, unless that changes nothing.
 * @param {StudyVariant} base @param {string} name */
export const nameAfter = (base, name) =>
  Object.keys(changesOf(base)).length > 0
    ? t("planner.name.after", { base: base.name, name })
    : name;

/** Shows the first of them. One that the study has already is not added again. @param {StudyVariant[]} variants */
export function ask(...variants) {
  batch(() => {
    const [first] = variants
      .map(tidied)
      .map((variant) =>
        study.value.variants.some((other) => isSame(other, variant))
          ? variant.name
          : addVariant(variant),
      );
    select(first);
    if (variants[0].sweep) showPane("sweeps");
    else if (pane.value !== "compare") showPane("design");
  });
  solveNew();
}
