// The native program, called from a script.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const program = resolve(process.env.CAPSCALE_PROGRAM ?? join(root, "dist/bin/capscale"));

/** The exit statuses with which `solve` and `bound` print a result. */
export const RESULT_STATUSES = [0, 3, 4];

/**
 * Runs the program to its end, and throws on a status that is not expected.
 * @param {string[]} words
 * @param {{input?: string, expected?: number[]}} [options]
 */
export function runProgram(words, { input, expected = [0] } = {}) {
  const ended = spawnSync(program, words, { input, encoding: "utf8", maxBuffer: Infinity });
  if (ended.status === null || !expected.includes(ended.status)) {
    const cause = ended.stderr?.trim() || ended.signal || `${ended.error}; run ./dev build`;
    throw new Error(`capscale ${words.join(" ")}: ${cause}`);
  }
  return ended;
}

/**
 * The API's options as flags: `{timeLimit: 3, memory: false}` is `--time-limit 3 --no-memory`.
 * @param {Record<string, unknown>} options
 */
export function flagsFor(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (value === null || value === undefined) return [];
    if (typeof value === "boolean") return [value ? `--${flag}` : `--no-${flag}`];
    return [`--${flag}`, String(value)];
  });
}

/**
 * @param {"solve" | "bound"} command
 * @param {string} file
 * @param {Record<string, unknown>} [options] As for `flagsFor`.
 * @returns {import("capscale").Result}
 */
export function resultOf(command, file, options = {}) {
  const words = [command, file, "--json", ...flagsFor(options)];
  return JSON.parse(runProgram(words, { expected: RESULT_STATUSES }).stdout);
}

/**
 * @param {string} file
 * @param {import("capscale").ClaimedResult} result
 * @param {import("capscale").ReadOptions} [reading]
 * @returns {string | null} What `capscale verify` has against it.
 */
export function faultOf(file, result, reading) {
  const input = JSON.stringify(result);
  const words = ["verify", file, "--result", "-", ...flagsFor({ ...reading })];
  const ended = runProgram(words, { input, expected: [0, 1] });
  return ended.status === 0 ? null : ended.stderr.trim();
}
