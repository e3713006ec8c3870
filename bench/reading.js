// The time and memory that reading takes, at one and ten times the largest Canad instance.
// Usage: node bench/reading.js. It writes build/bench/reading.md.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeMachine } from "./machine.js";
import { flagsFor, program, runProgram } from "./program.js";
import { saveReport, table } from "./report/markdown.js";

const FORMATS = ["dow", "flowty", "csv", "json", "dat"];
/** Ten times the commodities as well would pass the limit on arcs × commodities. */
const SIZES = [
  { nodes: 3, arcs: 6, commodities: 1 },
  { nodes: 30, arcs: 700, commodities: 400 },
  { nodes: 300, arcs: 7000, commodities: 400 },
];
/** GNU time counts in hundredths of a second, so it times many runs, for at least this long. */
const CPU_SECONDS = 1;

/**
 * @param {string} file
 * @param {number} runs
 */
function usageOf(file, runs) {
  const loop = 'for _ in $(seq "$1"); do "$2" convert "$3" --to dow >/dev/null 2>&1 || exit; done';
  const words = ["--format=%U %S %M", "sh", "-c", loop, "sh", String(runs), program, file];
  const ended = spawnSync("time", words, { encoding: "utf8" });
  if (ended.status !== 0) throw new Error(`cannot time ${file}: ${ended.error ?? ended.stderr}`);
  const [user, system, kilobytes] = ended.stderr.trim().split(" ").map(Number);
  return { seconds: user + system, megabytes: kilobytes / 1024 };
}

/** @param {string} file */
function measure(file) {
  for (let runs = 1; ; runs *= 3) {
    const { seconds, megabytes } = usageOf(file, runs);
    if (seconds < CPU_SECONDS) continue;
    return {
      size: statSync(file).size / 2 ** 20,
      milliseconds: (1000 * seconds) / runs,
      megabytes,
    };
  }
}

/**
 * @param {string} format
 * @param {string} scratch
 */
function rowOf(format, scratch) {
  const [tiny, one, ten] = SIZES.map((size) => {
    const file = join(scratch, "instance");
    writeFileSync(file, runProgram(["generate", ...flagsFor({ ...size, to: format })]).stdout);
    return measure(file);
  });
  const both = (/** @type {keyof typeof tiny} */ key, /** @type {number} */ digits) =>
    [one, ten].map((run) => Math.max(0, run[key] - tiny[key]).toFixed(digits));
  return [format, ...both("size", 2), ...both("milliseconds", 1), ...both("megabytes", 1)];
}

const scratch = mkdtempSync(join(tmpdir(), "capscale-reading-"));
try {
  const header = ["file, MB", "CPU, ms", "peak memory, MB"].flatMap((name) => [name, "at 10×"]);
  const rows = FORMATS.map((format) => rowOf(format, scratch));
  const text = `${table(["format", ...header], rows)}

Each figure is that of \`capscale convert FILE --to dow\`, less that of a tiny file. The instances are generated, with 400 commodities: 30 nodes and 700 arcs, as in the largest Canad class, and then 300 and 7,000. Measured on ${describeMachine()}.`;
  console.log(text);
  saveReport("reading", text);
} finally {
  rmSync(scratch, { recursive: true });
}
