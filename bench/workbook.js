// The time and memory that reading large tables takes, in text files and in workbooks.
// Usage: node bench/workbook.js [--peer PROGRAM] [--runs N]
// The peer is another build, such as the released one.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { strToU8, zipSync } from "fflate";
import { program } from "./program.js";
import { table } from "./report/markdown.js";

/** @typedef {(string | number)[][]} Rows */

const NODES = 2000;

/** @type {<T>(length: number, item: (i: number) => T) => T[]} */
const listOf = (length, item) => Array.from({ length }, (_, i) => item(i));

/** @type {(count: number) => Rows} */
function arcList(count) {
  const arcs = listOf(count, (a) => {
    const [from, to] = [a, 7 * a + Math.floor(a / NODES) + 1].map((n) => `Depot ${n % NODES}`);
    return [from, to, 1 + (a % 97) / 4, 100 + (a % 13), 500 + (a % 1009)];
  });
  const demands = [[], ["from", "to", "demand"], ["Depot 0", "Depot 1", 5]];
  return [["from", "to", "unit_cost", "capacity", "fixed_cost"], ...arcs, ...demands];
}

/** @type {(size: number) => Rows} */
const costMatrix = (size) => [
  ["Unit cost", ...listOf(size, (c) => `Customer ${c}`), "Supply"],
  ...listOf(size, (p) => [`Plant ${p}`, ...listOf(size, (c) => 1 + ((p * c + c) % 97) / 4), 90]),
  ["Demand", ...listOf(size, (c) => 10 + (c % 50))],
];

/** @type {(depots: number, customers: number) => Rows} */
function positions(depots, customers) {
  /** @type {(name: string, i: number) => Rows[number]} */
  const place = (name, i) => [
    `${name} ${i}`,
    45 + ((37 * i) % 1009) / 100,
    ((91 * i) % 1511) / 100,
  ];
  return [
    ["Plant", "Latitude", "Longitude", "Supply (t)"],
    ...listOf(3, (p) => [...place("Plant", p), 50 * customers]),
    [],
    ["Depot", "Latitude", "Longitude", "Fixed cost", "Capacity (t)"],
    ...listOf(depots, (d) => [...place("Depot", 3 + d), 9000 + 10 * d, 5 * customers]),
    [],
    ["Customer", "Latitude", "Longitude", "Demand (t)"],
    ...listOf(customers, (c) => [...place("Customer", 3 + depots + c), 10 + (c % 50)]),
    [],
    ["From", "To", "Rate per tonne-km", "Detour factor"],
    ["Plant", "Depot", 0.08, 1.2],
    ["Depot", "Customer", 0.22, 1.2],
  ];
}

/** @param {Rows} rows */
const csvOf = (rows) => rows.map((row) => `${row.join(",")}\n`).join("");

/** @param {Rows} rows As Excel stores them: with shared strings, and a reference in each cell. */
function workbookOf(rows) {
  const strings = [...new Set(rows.flat().filter((cell) => typeof cell === "string"))];
  const indices = new Map(strings.map((text, index) => [text, index]));
  /** @type {(cells: (string | number)[], r: number) => string} */
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells
      .map((cell, c) => {
        const [type, value] = typeof cell === "string" ? [' t="s"', indices.get(cell)] : ["", cell];
        return `<c r="${"ABCDE"[c]}${r + 1}"${type}><v>${value}</v></c>`;
      })
      .join("")}</row>`;
  const shared = strings.map((text) => `<si><t>${text}</t></si>`).join("");
  return zipSync({
    "xl/workbook.xml": strToU8('<workbook><sheet name="Lanes" r:id="a"/></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Type="/sharedStrings" Target="s.xml"/></Relationships>',
    ),
    "xl/s.xml": strToU8(`<sst>${shared}</sst>`),
    "xl/a.xml": strToU8(`<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`),
  });
}

const INPUTS = {
  "CSV, 100,000 arcs": () => csvOf(arcList(100_000)),
  "CSV, 300 × 300 matrix": () => csvOf(costMatrix(300)),
  "CSV, positions of 100 depots and 1,000 customers": () => csvOf(positions(100, 1000)),
  "workbook, 5,000 arcs": () => workbookOf(arcList(5_000)),
  "workbook, 50,000 arcs": () => workbookOf(arcList(50_000)),
  "workbook, 500,000 arcs (past the limit)": () => workbookOf(arcList(500_000)),
};

/**
 * @param {string} build
 * @param {string} file
 */
function measure(build, file) {
  const words = ["--format=%U %S %M", build, "convert", file, "--to", "json"];
  const { status, stderr, error } = spawnSync("time", words, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0 && status !== 2) throw new Error(`cannot time ${build}: ${error ?? stderr}`);
  const [user, system, kilobytes] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return { refused: status === 2, seconds: user + system, megabytes: kilobytes / 1024 };
}

/** @param {ReturnType<typeof measure>[]} runs */
function cellsOf(runs) {
  const { refused, seconds, megabytes } = runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));
  return [`${refused ? "refused in " : ""}${seconds.toFixed(2)}`, megabytes.toFixed(0)];
}

const { values: flags } = parseArgs({
  options: {
    peer: { type: "string" },
    runs: { type: "string", default: "5" },
  },
});
const runs = Number(flags.runs);
if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs needs a whole number from 1");
const builds = flags.peer ? [program, flags.peer] : [program];

const scratch = mkdtempSync(join(tmpdir(), "capscale-workbook-"));
try {
  const rows = Object.entries(INPUTS).map(([name, contents]) => {
    const file = join(scratch, "tables");
    writeFileSync(file, contents());
    // The builds take turns, so that a change in the machine's load falls on both.
    const rounds = listOf(runs, () => builds.map((build) => measure(build, file)));
    return [name, ...builds.flatMap((_, b) => cellsOf(rounds.map((round) => round[b])))];
  });
  const header = ["input", "CPU, s", "peak memory, MB"];
  if (flags.peer) header.push("earlier build's CPU, s", "its memory, MB");
  const text = `${table(header, rows)}

Each figure is from the fastest of ${runs} runs of \`capscale convert FILE --to json\`.`;
  console.log(text);
} finally {
  rmSync(scratch, { recursive: true });
}
