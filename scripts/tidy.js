// Usage: node scripts/tidy.js JOBS FILE... Runs clang-tidy on each file that has not yet passed
// with the same text, the same headers of ours and the same checks.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

const INCLUDE_FOLDERS = ["core", "tests", "native", "native/include", "include"];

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
  if (!file.startsWith("wasm/")) return ["-p", "build/native", "--extra-arg=-w"];
  return ["--", "-std=c++20", "-Icore", ...output("em++", "--cflags").trim().split(/\s+/)];
}

async function check({ file, stamp }) {
  try {
    await promisify(execFile)("clang-tidy", ["--quiet", file, ...compilerOptions(file)]);
    writeFileSync(stamp, "");
  } catch (error) {
    console.error(error.stdout || error.message);
    process.exitCode = 1;
  }
}

mkdirSync(passed, { recursive: true });
const queue = files
  .map((file) => ({ file, stamp: stampOf(file) }))
  .filter(({ stamp }) => !existsSync(stamp));
console.log(`clang-tidy: ${queue.length} of ${files.length} files are new or changed`);
await Promise.all(
  Array.from({ length: Number(jobs) }, async () => {
    while (queue.length > 0) await check(queue.shift());
  }),
);
