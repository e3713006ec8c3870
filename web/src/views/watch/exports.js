// Everything that can be exported: one entry for each thing, with a writer for each format.
/** @import { Run } from "../../model/run" */
import { networkLegend } from "../../figures/network/legend-keys.js";
import { png } from "../../figures/png.js";
import { chartSvg, networkSvg } from "../../figures/standalone.jsx";
import { planOf, solver } from "../../solver/client.js";
import { programOf } from "../../solver/methods.js";
import { chartAxis, references } from "../../state/chart.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { atEnd, iteration } from "../../state/timeline.js";
import { iterationsCsv } from "../../storage/result-tables.js";
import { drawnDetail, framing, picture, scene } from "./moment.js";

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
    figures: [figure("network", network), figure("chart", traced && (() => chart(traced)))],
    tables: [
      table("iterations", traced && (() => iterationsCsv(traced.rows, traced.reported))),
      table("design", design && (() => planned("design", design))),
      table("flows", design && (() => planned("flows", design))),
    ],
    models: [model("strong"), model("weak")],
  };
}

/** @param {string} name @param {NonNullable<Run["result"]>} result */
async function planned(name, result) {
  const { tables } = await planOf(runInstance.value, result);
  return tables.find((each) => each.name === name)?.csv ?? "";
}

function network() {
  const keys = networkLegend(runInstance.value, scene.value, drawnDetail.value, picture.value);
  return networkSvg(runInstance.value, picture.value, keys, framing.value);
}

/** @param {Run} run */
function chart({ rows, reported, settings }) {
  const current = atEnd.value ? undefined : iteration.value;
  const program = programOf(settings.method);
  return chartSvg({
    rows,
    current,
    program,
    reported,
    axis: chartAxis.value,
    references: references.value,
  });
}

/** @typedef {ReturnType<typeof chart>} Drawn */

/** @param {string} name @param {(() => Drawn | Promise<Drawn>) | null} draw @returns {Export} */
function figure(name, draw) {
  const svg = draw && (async () => (await draw()).text);
  return { name, writers: { svg, png: draw && (async () => png(await draw())) } };
}

/** @param {string} name @param {Writer | null} csv @returns {Export} */
function table(name, csv) {
  return { name, writers: { csv } };
}

/** @param {"strong" | "weak"} name @returns {Export} */
function model(name) {
  const writer = (/** @type {Format} */ to) => () =>
    solver.convert(runInstance.value, { to, weak: name === "weak" });
  return { name, writers: { lp: writer("lp"), mps: writer("mps") } };
}
