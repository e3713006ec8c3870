// The calls of a study whose options are functions, which no message can carry to a worker.
/** @import { Input, Iteration, ReportOptions, Solver, VariantOptions } from "capscale" */
/** @import { Line } from "./worker.js" */
import { translated } from "../text/core/translation.js";

const PROGRESS_MILLISECONDS = 250;

/** @param {Solver} solver @param {Line} line @param {Input} input @param {VariantOptions} options */
function solveVariant(solver, { signal, tell }, input, options) {
  let toldAt = Number.NEGATIVE_INFINITY;
  return solver.solveVariant(input, {
    ...options,
    signal,
    onIteration(/** @type {Iteration} */ row) {
      if (performance.now() - toldAt < PROGRESS_MILLISECONDS) return;
      toldAt = performance.now();
      tell("progress", row);
    },
    onDesign: (result) => tell("design", result),
  });
}

/**
 * The page has the translations and the atlas. The core cannot wait for it, so a first pass finds
 * which maps there are.
 * @param {Solver} solver @param {Line} line @param {Input} input @param {ReportOptions} options
 */
async function report(solver, { ask }, input, options) {
  const catalogue = options.language === "ja" && (await ask("japanese"));
  /** @type {Map<string, {land: string, borders: string}>} */
  const maps = new Map();
  /** @type {ReportOptions} */
  const supplied = {
    ...options,
    ...(catalogue && { translate: (message) => translated(message, catalogue) }),
    outlines(...frame) {
      const key = JSON.stringify(frame);
      const drawn = maps.get(key) ?? { land: "", borders: "" };
      maps.set(key, drawn);
      return drawn;
    },
  };
  const bare = await solver.report(input, supplied);
  if (maps.size === 0) return bare;
  for (const [key, blank] of maps) maps.set(key, (await ask("outlines", JSON.parse(key))) ?? blank);
  return solver.report(input, supplied);
}

export const studyCalls = { solveVariant, report };
