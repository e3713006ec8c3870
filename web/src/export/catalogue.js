// Everything that can be exported: one entry for each thing, with a writer for each format.
import { figureSvg } from "../figures/standalone.jsx";
import { solver } from "../solver/client.js";
import { instance } from "../state/instance.js";
import { shownRun } from "../state/runs.js";
import { png } from "./png.js";
import { designCsv, flowsCsv, iterationsCsv } from "./tables.js";

/** @typedef {keyof typeof MEDIA_TYPES} Format */
/** @typedef {() => BlobPart | Promise<BlobPart>} Writer */
/** @typedef {{name: string, writers: Partial<Record<Format, Writer | null>>}} Export */

export const MEDIA_TYPES = {
  svg: "image/svg+xml",
  png: "image/png",
  csv: "text/csv",
  lp: "application/octet-stream",
  mps: "application/octet-stream",
};

/** A writer is null while there is nothing to write. @returns {Record<string, Export[]>} */
export function exportsByGroup() {
  const run = shownRun.value;
  const traced = run?.rows.length ? run : null;
  const design = run?.result?.upper_bound == null ? null : run.result;
  return {
    figures: [figure("network", true), figure("chart", traced !== null)],
    tables: [
      table("iterations", traced && (() => iterationsCsv(traced.rows, traced.reported))),
      table("design", design && (() => designCsv(instance.value, design))),
      table("flows", design && (() => flowsCsv(instance.value, design))),
    ],
    models: [model("strong"), model("weak")],
  };
}

/** @param {"network" | "chart"} name @param {boolean} exists @returns {Export} */
function figure(name, exists) {
  const writers = { svg: () => figureSvg(name).text, png: () => png(figureSvg(name)) };
  return { name, writers: exists ? writers : { svg: null, png: null } };
}

/** @param {string} name @param {Writer | null} csv @returns {Export} */
function table(name, csv) {
  return { name, writers: { csv } };
}

/** @param {"strong" | "weak"} name @returns {Export} */
function model(name) {
  const writer = (/** @type {Format} */ to) => () =>
    solver.convert(instance.value, { to, weak: name === "weak" });
  return { name, writers: { lp: writer("lp"), mps: writer("mps") } };
}
