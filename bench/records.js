// Keeps the designs that beat a published value.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { instanceFolder } from "./reference.js";
import { table } from "./report/markdown.js";

/** @import { Claim, Job } from "./types.js" */

/** A record claims a design alone, but other readers of a result expect these fields. */
const NO_RUN = { lower_bound: null, gap: null, iterations: [] };

/**
 * How far a published cost may be from the true one: most were cut to whole numbers, and no design
 * is verified more closely than to a millionth.
 * @param {number} bestKnown
 */
export const roundingOf = (bestKnown) => Math.max(1, 1e-6 * bestKnown);

/** @param {string} file */
const readRecord = (file) => JSON.parse(readFileSync(file, "utf8"));

/** @param {string} folder */
function writeIndex(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  const rows = names.toSorted().map((name) => {
    const { upper_bound, record } = readRecord(join(folder, name));
    const cost = Number(upper_bound.toFixed(2));
    return [record.instance, record.best_known, cost, `\`${record.verify}\``];
  });
  const about = "These designs beat one published table, which does not make them records.";
  const list = table(["instance", "best known", "cost", "verify, from the project's root"], rows);
  writeFileSync(join(folder, "README.md"), `# Records\n\n${about}\n\n${list}\n`);
}

/**
 * @param {string} folder
 * @param {Job} job
 * @param {Claim} claim A verified one.
 * @returns {string | null} The file, if this is the cheapest record so far.
 */
export function keepIfRecord(folder, { instance, ...foundBy }, { upper_bound, open_arcs, flows }) {
  const { name, bestKnown, reading } = instance;
  // Only the Canad instances, which need no reading options, have one published table to beat.
  if (upper_bound === null || bestKnown === null || reading) return null;
  if (upper_bound >= bestKnown - roundingOf(bestKnown)) return null;
  const file = join(folder, `${name}.json`);
  if (existsSync(file) && readRecord(file).upper_bound <= upper_bound) return null;

  const source = `"$CAPSCALE_INSTANCES"/${relative(instanceFolder, instance.file)}`;
  const verify = `capscale verify ${source} --result bench/records/${name}.json`;
  const record = { instance: name, best_known: bestKnown, found_by: foundBy, verify };
  const design = { status: "feasible", upper_bound, open_arcs, flows };
  const result = { format: "capscale-result", version: 1, record, ...design, ...NO_RUN };
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, `${JSON.stringify(result)}\n`);
  writeIndex(folder);
  return file;
}
