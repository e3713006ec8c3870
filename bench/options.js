// The benchmark's command line.
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { currentCommit } from "./machine.js";
import { root } from "./program.js";
import { solvers } from "./solvers/index.js";
import { suites } from "./suites/index.js";

const suiteList = Object.entries(suites).map(([name, { about }]) => `  ${name.padEnd(14)}${about}`);

export const HELP = `Usage: ./dev bench [SUITE...] [OPTIONS]

Makes the runs that the results file lacks, one after another, and writes the tables from all that
it holds. Ctrl-C loses only the run in hand. Reports go beside the results file. Only headline
writes to the docs, and only when it is run whole.

Suites (quick by default, or all):
${suiteList.join("\n")}

Which runs to make now:
  --instances LIST  names, sets or families: c33,CPlus,r10
  --solvers LIST    of ${Object.keys(solvers).join(", ")}
  --seeds LIST      such as 1,2,3
  --threads N       only those on so many threads
  --minutes N       start no run whose limit would end later than this
  --fresh           repeat runs that failed, or were made by another build of their solver
  --plan            build what is needed and say how long it may take, but run nothing

Otherwise:
  --limit SECONDS   in place of the suites' own time limits
  --results FILE    default build/bench/results.jsonl; headline has a folder for each commit
  --docs FILE       the page that headline fills; default docs/performance.md, unless --limit is given
  --released FILE   an earlier capscale program, beside which headline reads tables`;

/** @param {string} flag @param {string | undefined} text */
function positive(flag, text) {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new Error(`${flag} needs a positive number, not "${text}"`);
}

/** @param {string} text */
function seedFrom(text) {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new Error(`--seeds needs whole numbers, not "${text}"`);
}

/** @param {string} kind @param {string[]} names @param {string[]} known */
export function refuseUnknown(kind, names, known) {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is no ${kind}; see --help`);
}

/** @param {string[]} args */
export function parseOptions(args) {
  const text = /** @type {const} */ ({ type: "string" });
  const flag = /** @type {const} */ ({ type: "boolean" });
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      instances: text,
      solvers: text,
      seeds: text,
      threads: text,
      minutes: text,
      fresh: flag,
      plan: flag,
      limit: text,
      results: text,
      docs: text,
      released: text,
      help: flag,
    },
  });
  const all = Object.keys(suites).filter((name) => name !== "quick" && name !== "headline");
  const names = positionals.flatMap((name) => (name === "all" ? all : [name]));
  refuseUnknown("suite", names, Object.keys(suites));
  refuseUnknown("solver", values.solvers?.split(",") ?? [], Object.keys(solvers));
  const limit = positive("--limit", values.limit);
  const ownFolder = `headline-${currentCommit()}${limit ? `-${limit}s` : ""}`;
  const folder = join(root, "build/bench", names.includes("headline") ? ownFolder : "");
  const page = join(limit ? folder : join(root, "docs"), "performance.md");
  return {
    ...values,
    suites: names.length > 0 ? [...new Set(names)] : ["quick"],
    instances: values.instances?.split(","),
    solvers: values.solvers?.split(","),
    seeds: values.seeds?.split(",").map(seedFrom),
    threads: positive("--threads", values.threads),
    minutes: positive("--minutes", values.minutes),
    limit,
    released: values.released && resolve(values.released),
    results: resolve(values.results ?? join(folder, "results.jsonl")),
    docs: resolve(values.docs ?? page),
  };
}

/** @typedef {ReturnType<typeof parseOptions>} Options */
