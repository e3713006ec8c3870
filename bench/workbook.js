// The time and memory that reading a workbook takes, as its rows grow tenfold.
// Usage: node bench/workbook.js [--write]. The flag puts the table into docs/tables.md.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { describeMachine } from "./machine.js";
import { program, root } from "./program.js";
import { table, writeSection } from "./report/markdown.js";

const NODES = 2000;

/** @param {number} count As Excel stores them: with shared strings, and a reference in each cell. */
function workbookOf(count) {
  const words = ["from", "to", "unit_cost", "capacity", "fixed_cost", "demand"];
  const strings = [...words, ...Array.from({ length: NODES }, (_, n) => `Depot ${n}`)];
  const indices = new Map(strings.map((text, index) => [text, index]));
  /** @type {(cells: (string | number)[], r: number) => string} */
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells
      .map((cell, c) => {
        const [type, value] = typeof cell === "string" ? [' t="s"', indices.get(cell)] : ["", cell];
        return `<c r="${"ABCDE"[c]}${r + 1}"${type}><v>${value}</v></c>`;
      })
      .join("")}</row>`;
  const arcs = Array.from({ length: count }, (_, a) => {
    const [from, to] = [a, 7 * a + Math.floor(a / NODES) + 1].map((n) => `Depot ${n % NODES}`);
    return [from, to, 1 + (a % 97) / 4, 100 + (a % 13), 500 + (a % 1009)];
  });
  const demands = [[], ["from", "to", "demand"], ["Depot 0", "Depot 1", 5]];
  const rows = [words.slice(0, 5), ...arcs, ...demands].map(row).join("");
  const shared = strings.map((text) => `<si><t>${text}</t></si>`).join("");
  return zipSync({
    "xl/workbook.xml": strToU8('<workbook><sheet name="Lanes" r:id="a"/></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Type="/sharedStrings" Target="s.xml"/></Relationships>',
    ),
    "xl/s.xml": strToU8(`<sst>${shared}</sst>`),
    "xl/a.xml": strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
  });
}

const scratch = mkdtempSync(join(tmpdir(), "capscale-workbook-"));
try {
  const rows = [5_000, 50_000, 500_000].map((count) => {
    const file = join(scratch, "book.xlsx");
    writeFileSync(file, workbookOf(count));
    const words = ["--format=%U %S %M", program, "convert", file, "--to", "dow"];
    const { status, stderr } = spawnSync("time", words, {
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
    });
    const refused = stderr.includes("past the limit");
    if (status !== 0 && !refused) throw new Error(stderr);
    const [user, system, kilobytes] = stderr.trim().split(/\s/).slice(-3).map(Number);
    const outcome = refused ? "refused by the limit" : "read";
    return [String(count), outcome, (user + system).toFixed(2), (kilobytes / 1024).toFixed(0)];
  });
  const text = `${table(["rows of arcs", "outcome", "CPU, s", "peak memory, MB"], rows)}

These are of \`capscale convert\`, measured by \`node bench/workbook.js\` on ${describeMachine()}.`;
  console.log(text);
  if (process.argv.includes("--write"))
    writeSection(join(root, "docs/tables.md"), "workbook", text);
} finally {
  rmSync(scratch, { recursive: true });
}
