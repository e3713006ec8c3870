// Runs the `js` and `sh` samples of every page, each page's in order, in one folder of its own.
// A comment that starts with "→" states a line of the sample's output. A command that cannot be
// run here is checked against the help or the source of what it calls.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { program, root, scratchFolder } from "../support/checkout.js";
import {
  codeBlocks,
  flagsIn,
  flagsOf,
  listedUnder,
  pages,
  sources,
  textOf,
} from "../support/manual.js";

/** These build, install or measure: the very work that has led to this test, or hours more. */
const BUILDS = /^(\.\/dev|cmake|sudo apt-get|pip install|node bench\/|build\/)/;

/** The batch job's lines, which need a scheduler and the reader's own instances. */
const NEEDS_OUTSIDE = /SLURM|\$file/;

/** @param {string} command */
const isRun = (command) => !BUILDS.test(command) && !NEEDS_OUTSIDE.test(command);

/** @param {string[]} names @param {string} text @param {string} command */
function assertNamed(names, text, command) {
  const words = new Set(text.split(/[^\w+-]+/));
  for (const name of names) assert.ok(words.has(name), `${command}: ${name} is unknown`);
}

const devHelp = execFileSync(join(root, "dev"), ["help"], { encoding: "utf8" });
/** @param {string[]} patterns */
const allOf = (...patterns) =>
  sources(...patterns)
    .map(textOf)
    .join("\n");

/** @param {string} command */
function checkWithoutRunning(command) {
  const [tool, ...words] = command.replace(/ #.*/, "").trim().split(/\s+/);
  const flags = flagsIn(words.join(" "));
  if (tool === "./dev") {
    const [name, ...rest] = words;
    const usage = devHelp.match(new RegExp(`^  ${name} .*(\\n {3,}.*)*`, "m"))?.[0];
    assert.ok(usage, `${command}: ./dev has no such command`);
    if (usage.includes("[PART...]")) assertNamed(rest, usage, command);
    if (name === "bench") {
      const options = { cwd: root, encoding: "utf8" };
      const help = execFileSync("node", ["bench/run.js", "--help"], options);
      const suites = rest.join(" ").split("--")[0].match(/\S+/g) ?? [];
      assertNamed([...suites, ...flags], `${help} --help`, command);
    }
  } else if (tool === "node") {
    const source = textOf(words[0]);
    assertNamed(flags, source, command);
  } else if (tool === "cmake") {
    const ours = command.match(/CAPSCALE_\w+|(?<=--target [\w ]*)\w+/g) ?? [];
    assertNamed(ours, allOf("*CMakeLists.txt", "*.cmake"), command);
  } else if (tool.startsWith("build/")) {
    assertNamed([tool.split("/").at(-1), ...flags], allOf("tests/agreement"), command);
  } else if (tool === "sudo") {
    const packages = words.filter((word) => word.endsWith("-dev"));
    assertNamed(packages, textOf("scripts/requirements.sh"), command);
  }
  for (const [, name, rest] of command.matchAll(/(?:^|exec |&& )capscale (\S+)([^|&>]*)/g)) {
    assert.ok(listedUnder("Commands").includes(name), `${command}: no such command`);
    assertNamed(flagsIn(rest), flagsOf(name).join(" "), command);
  }
}

/** Checks the commands that cannot be run, and returns the others. @param {string} script */
function runnablePart(script) {
  const commands = script.replaceAll("\\\n", " ").split("\n");
  for (const command of commands) if (!isRun(command)) checkWithoutRunning(command);
  return commands.filter(isRun).join("\n");
}

/** @param {import("node:test").TestContext} t */
function readersFolder(t) {
  const folder = scratchFolder(t);
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "dist/npm"), join(folder, "node_modules/capscale"));
  for (const name of ["dist", "examples"]) symlinkSync(join(root, name), join(folder, name));
  return folder;
}

for (const page of pages) {
  const samples = codeBlocks(page).filter(({ language }) => /^(js|sh|bash)$/.test(language));
  if (samples.length === 0) continue;

  test(`the samples of ${page} run`, async (t) => {
    const cwd = readersFolder(t);
    const env = { ...process.env, PATH: dirname(program) + delimiter + process.env.PATH };
    const options = { cwd, env, encoding: "utf8", stdio: "pipe" };
    for (const { language, code } of samples) {
      await t.test(code.trim().split("\n").at(-1), () => {
        const output =
          language === "js"
            ? execFileSync("node", ["--input-type=module"], { ...options, input: code })
            : execFileSync("bash", ["-eo", "pipefail", "-c", runnablePart(code)], options);
        for (const [, line] of code.matchAll(/(?:\/\/|#) → (.*)/g)) {
          assert.ok(output.split("\n").includes(line), `no line "${line}" in:\n${output}`);
        }
      });
    }
  });
}
