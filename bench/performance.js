// Fills docs/performance.md with the headline suite and the scripts beside it, all from one commit.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { changedSources, currentCommit, describeMachine } from "./machine.js";
import { root } from "./program.js";
import { writeSection } from "./report/markdown.js";
import { mishapsOf, versionsOf } from "./report/section.js";
import { headline } from "./suites/headline.js";

/** @import { Options } from "./options.js" */
/** @import { Run } from "./types.js" */

/** Each prints the Markdown of its block, and is ended after so many seconds.
 * @param {Options} options */
const scriptsFor = ({ limit = 5, released }) => ({
  experiment: { seconds: 60 + 14 * limit, words: ["bench/experiment.js", `--seconds=${limit}`] },
  workbook: {
    seconds: 60,
    words: ["bench/workbook.js", "--runs=3", ...(released ? [`--peer=${released}`] : [])],
  },
  study: { seconds: 120, words: ["bench/study.js"] },
  python: { seconds: 90, words: ["bench/python.py"] },
});

/** @param {string} name @param {Options} options */
const outputFile = (name, { results }) => join(dirname(results), `${name}.md`);

export function refuseChangedSources() {
  const changed = changedSources();
  if (changed.length === 0) return;
  throw new Error(`the page names a commit, so commit these first: ${changed.join(", ")}`);
}

/** Runs the scripts whose output is not yet beside the results. @param {Options} options */
export function runScripts(options) {
  const paths = [join(root, "build/python-installed"), process.env.PYTHONPATH ?? []].flat();
  for (const [name, { seconds, words }] of Object.entries(scriptsFor(options))) {
    if (existsSync(outputFile(name, options)) && !options.fresh) continue;
    console.error(words.join(" "));
    const python = process.env.CAPSCALE_INTERPRETER ?? "/usr/bin/python3";
    const ended = spawnSync(words[0].endsWith(".py") ? python : process.execPath, words, {
      cwd: root,
      env: { ...process.env, PYTHONPATH: paths.join(delimiter) },
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      timeout: Math.ceil(1000 * seconds),
    });
    if (ended.status === 0) writeFileSync(outputFile(name, options), ended.stdout);
    else {
      console.error(`${words[0]} failed: ${ended.error ?? `exit status ${ended.status}`}`);
      process.exitCode = 1;
    }
  }
}

/**
 * The block of a script that failed is emptied, so that no figure of another commit stays.
 * @param {Run[]} runs All of the headline suite. @param {Options} options
 */
export function writePerformance(runs, options) {
  const { docs } = options;
  const peers = versionsOf(runs.filter(({ solver }) => solver !== "native" && solver !== "wasm"));
  // There is more than one only if the checkout moved during the run.
  const commits = [...new Set([...runs.map((run) => run.commit), currentCommit()])].join(" and ");
  const setting = `Measured on commit ${commits}, beside ${peers}: ${describeMachine()}.`;
  writeSection(docs, "setting", setting);

  copyFileSync(join(dirname(options.results), "headline.svg"), join(dirname(docs), "headline.svg"));
  const mishaps = mishapsOf(runs);
  const parts = [
    `![${headline.plot?.title}](headline.svg)`,
    headline.report(runs, runs),
    ...(mishaps ? ["### Runs that failed or were ended", mishaps] : []),
  ];
  writeSection(docs, "headline", parts.join("\n\n"));

  for (const name of Object.keys(scriptsFor(options))) {
    const file = outputFile(name, options);
    writeSection(docs, name, existsSync(file) ? readFileSync(file, "utf8").trim() : "");
  }
  console.error(`The page is ${docs}`);
}
