// Tables, and their places in a page of the docs.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../program.js";

/**
 * Padded, so that it reads in a terminal too. All columns but the first are set right.
 * @param {string[]} header
 * @param {(string | number)[][]} rows
 */
export function table(header, rows) {
  const lines = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "" : ":").padStart(width, "-"));
  /** @param {string} cell @param {number} i */
  const pad = (cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return lines
    .toSpliced(1, 0, rule)
    .map((line) => `| ${line.map(pad).join(" | ")} |`)
    .join("\n");
}

/** @param {string} name @param {string} text @param {string} [folder] */
export function saveReport(name, text, folder = join(root, "build/bench")) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.md`), `${text}\n`);
}

/**
 * Replaces what stands between `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`. A page without
 * these markers gets them at its end.
 * @param {string} file
 * @param {string} name
 * @param {string} text
 */
export function writeSection(file, name, text) {
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  let page = existsSync(file) ? readFileSync(file, "utf8") : "";
  if (!page.includes(opening)) page += `\n${opening}\n${closing}\n`;
  const start = page.indexOf(opening) + opening.length;
  const end = page.indexOf(closing, start);
  if (end < 0) throw new Error(`${file} has ${opening} but no ${closing} after it`);
  writeFileSync(file, `${page.slice(0, start)}\n\n${text}\n\n${page.slice(end)}`);
}
