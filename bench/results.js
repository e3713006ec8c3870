// The results file: a line of JSON for each run, from which any suite resumes.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";

/** @import { Job, Measurement, Run } from "./types.js" */

const VERSION = 1;

/**
 * Jobs with the same key are one run, whichever suites ask for it.
 * @param {Job} job
 */
export function keyOf({ solver, instance, limit, seed, options = {} }) {
  const settings = Object.entries({ limit, seed, ...options })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${value}`);
  return [solver, instance.name, ...settings.toSorted()].join(" ");
}

export class Results {
  /** @type {Map<string, Measurement>} */
  #byKey = new Map();
  #file;
  #machine;

  /**
   * @param {string} file
   * @param {string} machine Runs made on another are left in the file, and out of the tables.
   */
  constructor(file, machine) {
    this.#file = file;
    this.#machine = machine;
    const text = existsSync(file) ? readFileSync(file, "utf8") : "";
    for (const [index, line] of text.split("\n").entries()) {
      if (line.trim() !== "") this.#take(line, `${file}:${index + 1}`);
    }
    if (text !== "" && !text.endsWith("\n")) appendFileSync(file, "\n");
  }

  /** @param {string} line @param {string} place */
  #take(line, place) {
    try {
      const { version, key, machine, ...measurement } = JSON.parse(line);
      if (version !== VERSION) throw new Error(`its version is not ${VERSION}`);
      if (machine === this.#machine) this.#byKey.set(key, measurement);
    } catch (error) {
      console.error(`${place}: line skipped: ${error}`);
    }
  }

  /** @param {Job} job @returns {Run | undefined} Its latest run. */
  find(job) {
    const measurement = this.#byKey.get(keyOf(job));
    return measurement && { ...job, ...measurement };
  }

  /** @param {Job} job @param {Measurement} measurement */
  add(job, measurement) {
    const line = { version: VERSION, key: keyOf(job), machine: this.#machine, ...measurement };
    mkdirSync(dirname(this.#file), { recursive: true });
    appendFileSync(this.#file, `${JSON.stringify(line)}\n`);
    this.#byKey.set(line.key, measurement);
  }
}
