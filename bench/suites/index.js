import { canad } from "./canad.js";
import { formulations } from "./formulations.js";
import { families, headline } from "./headline.js";
import { highs } from "./highs.js";
import { growth, large } from "./large.js";
import { proofs } from "./proofs.js";
import { quick } from "./quick.js";
import { rules } from "./rules.js";
import { simd } from "./simd.js";
import { threads } from "./threads.js";

/** @type {Record<string, import("../types.js").Suite>} */
export const suites = {
  quick,
  headline,
  families,
  canad,
  highs,
  proofs,
  large,
  growth,
  threads,
  simd,
  formulations,
  rules,
};
