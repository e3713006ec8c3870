// Ourselves: the native program and the npm package, each with and without vector instructions.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "../process.js";
import { flagsFor, program, RESULT_STATUSES, root } from "../program.js";

/** @import { Claim, Improvement, Job, Solver } from "../types.js" */

/** @param {string} json A result. @returns {Claim} */
function claimOf(json) {
  /** @type {import("capscale").Result} */
  const result = JSON.parse(json);
  /** @type {Improvement[]} */
  const improvements = [];
  for (const { seconds, upper_bound: cost } of [...result.iterations, result]) {
    const best = improvements.at(-1)?.[1] ?? Infinity;
    if (cost !== null && cost < best) improvements.push([seconds, cost]);
  }
  return { ...result, improvements };
}

/** @param {Job} job */
function callFor({ instance, limit, seed, options = {} }) {
  const command = options.relaxation ? "bound" : "solve";
  return { command, options: { ...instance.reading, ...options, seed, timeLimit: limit } };
}

/** @param {string[]} files */
function hashOf(files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 12);
}

/** @param {string} label @param {string} binary @returns {Solver} */
const native = (label, binary) => ({
  label,
  ours: true,
  build: () => hashOf([binary]),
  command(job) {
    const { command, options } = callFor(job);
    return {
      words: [binary, command, job.instance.file, "--json", ...flagsFor(options)],
      claim: (ending) => claimOf(outputOf(ending, RESULT_STATUSES)),
    };
  },
});

/** @param {string} label @param {string} folder An npm package. @returns {Solver} */
const wasm = (label, folder) => ({
  label,
  ours: true,
  build() {
    const code = readdirSync(folder).filter((name) => /\.(m?js|wasm)$/.test(name));
    return hashOf(code.toSorted().map((name) => join(folder, name)));
  },
  command(job) {
    const script = join(root, "bench/solvers/wasm-process.js");
    const call = JSON.stringify(callFor(job));
    return {
      words: [process.execPath, script, join(folder, "index.js"), job.instance.file, call],
      claim: (ending) => claimOf(outputOf(ending)),
    };
  },
});

/** @param {string[]} words */
const build = (...words) =>
  execFileSync(words[0], words.slice(1), { cwd: root, stdio: ["ignore", 2, 2] });

/** @param {Solver} scalar @param {Solver} vector */
function refuseTwins(scalar, vector) {
  if (scalar.build() !== vector.build()) return;
  throw new Error(`-DCAPSCALE_SIMD=OFF changes nothing in the ${vector.label} build`);
}

export const nativeSolver = native("native", program);
export const wasmSolver = wasm("WebAssembly", join(root, "dist/npm"));

/** @type {Solver} */
export const scalarNativeSolver = {
  ...native("native, scalar", join(root, "build/native-scalar/capscale")),
  prepare() {
    build("cmake", "-B", "build/native-scalar", "-DCAPSCALE_SIMD=OFF", "-DCAPSCALE_TESTS=OFF");
    build("cmake", "--build", "build/native-scalar", "--target", "capscale");
    refuseTwins(this, nativeSolver);
  },
};

/** @type {Solver} */
export const scalarWasmSolver = {
  ...wasm("WebAssembly, scalar", join(root, "build/npm-scalar")),
  prepare() {
    build("scripts/build-npm.sh", "build/npm-scalar", "-DCAPSCALE_SIMD=OFF");
    refuseTwins(this, wasmSolver);
  },
};
