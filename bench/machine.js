// What a figure was measured on.
import { spawnSync } from "node:child_process";
import os from "node:os";
import { root } from "./program.js";

export function describeMachine() {
  const processor = os.cpus()[0]?.model.trim() ?? "unknown processor";
  const memory = Math.round(os.totalmem() / 2 ** 30);
  const system = `${os.type()} ${os.arch()}, Node ${process.versions.node}`;
  return `${processor}, ${os.availableParallelism()} cores, ${memory} GB, ${system}`;
}

/** The files that differ from the commit, apart from those that the benchmark itself writes. */
export function changedSources() {
  const words = ["diff", "--name-only", "HEAD", "--", ".", ":!docs", ":!bench/records"];
  return spawnSync("git", words, { cwd: root, encoding: "utf8" }).stdout?.match(/.+/g) ?? [];
}

export function currentCommit() {
  const git = spawnSync("git", ["rev-parse", "--short", "HEAD"], { cwd: root, encoding: "utf8" });
  return git.status === 0 ? git.stdout.trim() : "unknown";
}
