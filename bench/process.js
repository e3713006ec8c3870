// One solver's process, with its time and peak memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

/** What `timeout` ends with after SIGKILL. The kernel's answer to a full memory looks the same. */
const KILLED = 137;

/**
 * Some peers look at the clock only between LPs, so each gets this long before it is killed.
 * @param {number} limit
 */
export const deadlineFor = (limit) => 1.2 * limit + 2;

/**
 * @param {string[]} words
 * @param {number} deadline In seconds.
 * @param {string} scratch
 * @returns {Promise<import("./types.js").Ending>}
 */
export async function runMeasured(words, deadline, scratch) {
  const usage = join(scratch, "usage.txt");
  const timed = ["timeout", "--foreground", "--signal=KILL", String(deadline), ...words];
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  const child = spawn("time", ["--quiet", "--format=%M", `--output=${usage}`, ...timed], {
    stdio: ["ignore", "pipe", "pipe"],
  });

  /** @type {import("./types.js").Ending["lines"]} */
  const lines = [];
  let errors = "";
  createInterface(child.stdout).on("line", (text) => lines.push({ seconds: seconds(), text }));
  child.stderr.setEncoding("utf8").on("data", (text) => {
    errors += text;
  });
  const [status] = await once(child, "close").catch((cause) => {
    throw new Error("the benchmark needs GNU time on PATH (Debian: time)", { cause });
  });

  const megabytes = Number(readFileSync(usage, "utf8")) / 1024;
  return { status, killed: status === KILLED, lines, errors, seconds: seconds(), megabytes };
}

/**
 * Throws unless the process ended with one of these statuses.
 * @param {import("./types.js").Ending} ending
 * @param {number[]} [expected]
 */
export function outputOf(ending, expected = [0]) {
  if (ending.status === null || !expected.includes(ending.status)) {
    // Node prints source before an error's message, and a stack after it.
    const cause = ending.errors.match(/^\w*Error\b.*/m)?.[0] ?? ending.errors.trim().slice(-300);
    throw new Error(`exit status ${ending.status}: ${cause}`);
  }
  return ending.lines.map((line) => line.text).join("\n");
}
