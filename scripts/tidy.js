// Usage: node scripts/tidy.js JOBS FILE... Runs clang-tidy on each file that has not yet passed
// with the same text, the same headers of ours and the same checks. Most of its time goes in the
// standard headers, so files are read together, and apart only to find the one at fault.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";

const INCLUDE_FOLDERS = ["core", "tests", "native", "native/include", "include"];
const BATCH_FILES = 12;

const [jobs, ...files] = process.argv.slice(2);
const passed = join(process.env.CAPSCALE_CACHE ?? "build", "tidy");
const read = (file) => readFileSync(file, "utf8");
const output = (program, option) => execFileSync(program, [option], { encoding: "utf8" });
const version = output("clang-tidy", "--version");

/** A file, with the headers of ours that it reaches. */
function withHeaders(file) {
  const found = new Set([file]);
  for (const source of found) {
    for (const [, name] of read(source).matchAll(/^#include ["<](.+\.hpp)[">]/gm)) {
      const path = [dirname(source), ...INCLUDE_FOLDERS].map((f) => join(f, name)).find(existsSync);
      if (path) found.add(path);
    }
  }
  return [...found];
}

function configurationsOf(path) {
  const own = [join(path, ".clang-tidy")].filter(existsSync);
  return path === "." ? own : [...own, ...configurationsOf(dirname(path))];
}

function stampOf(file) {
  const inputs = [...configurationsOf(dirname(file)), ...withHeaders(file)];
  const text = JSON.stringify([version, inputs, inputs.map(read)]);
  return join(passed, createHash("sha256").update(text).digest("hex"));
}

function compilerOptions(file) {
  if (!file.startsWith("wasm/")) return ["-p", "build/tidy", "--extra-arg=-w"];
  return ["--", "-std=c++20", "-Icore", ...output("em++", "--cflags").trim().split(/\s+/)];
}

const commands = JSON.parse(read("build/tidy/compile_commands.json"));

/** The same for files that are compiled and checked alike. */
function kindOf(file) {
  const command = commands.find((entry) => entry.file === resolve(file))?.command;
  return `${command?.split(" -o ")[0] ?? dirname(file)} ${configurationsOf(dirname(file))}`;
}

/** Roughly, what a file declares for itself. Two that share a name cannot be read as one. */
function namesIn(file) {
  const declarations = read(file).matchAll(
    /^(?!namespace)\w[^=({\n]*[ *&](\w+)(?: final)?(?: ?[=({]| : )/gm,
  );
  return [...declarations].map(([, name]) => name);
}

function inBatches(entries) {
  const batches = [];
  for (const entry of entries) {
    const [kind, names] = [kindOf(entry.file), namesIn(entry.file)];
    const fits = (other) =>
      other.kind === kind &&
      other.entries.length < BATCH_FILES &&
      !names.some((name) => other.names.includes(name));
    const batch = batches.find(fits) ?? { kind, names: [], entries: [] };
    if (batch.entries.length === 0) batches.push(batch);
    batch.names.push(...names);
    batch.entries.push(entry);
  }
  return batches.map((batch) => batch.entries);
}

async function check(batch) {
  const [first, ...others] = batch.map(({ file }) => file);
  const together = others.map((file) => `--extra-arg=-include${resolve(file)}`);
  const options = ["--quiet", "--header-filter=\\.[ch]pp$", ...together];
  try {
    await promisify(execFile)("clang-tidy", [...options, first, ...compilerOptions(first)]);
    for (const { stamp } of batch) writeFileSync(stamp, "");
  } catch (error) {
    if (batch.length > 1) {
      const named = batch.filter(({ file }) => error.stdout?.match(`${file}:\\d+:\\d+: error`));
      const suspects = named.length > 0 ? named : batch;
      for (const suspect of suspects) await check([suspect]);
      const rest = batch.filter((entry) => !suspects.includes(entry));
      return rest.length > 0 ? check(rest) : undefined;
    }
    console.error(error.stdout || error.message);
    process.exitCode = 1;
  }
}

mkdirSync(passed, { recursive: true });
const due = files
  .map((file) => ({ file, stamp: stampOf(file) }))
  .filter(({ stamp }) => !existsSync(stamp));
console.log(`clang-tidy: ${due.length} of ${files.length} files are new or changed`);
const queue = inBatches(due);
await Promise.all(
  Array.from({ length: Number(jobs) }, async () => {
    while (queue.length > 0) await check(queue.shift());
  }),
);
