// Where the built product and the shared data are.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const program = join(root, "dist/bin/capscale");

const instances = resolve(root, process.env.CAPSCALE_INSTANCES ?? "../shared/instances");
export const instancePath = (name) => join(instances, name);
export const inputPath = (name) => join(instances, "../inputs", name);

/** What the checker that shares no code with us prints, given an instance, a result and any best known cost. */
export function outsideVerdict(...words) {
  const checker = join(instances, "../tools/check_result.py");
  return spawnSync("python3", [checker, ...words], { encoding: "utf8" }).stdout;
}

/** The same for an instance of the wider problem, as a process's ending. */
export function wideVerdict(...words) {
  const checker = join(instances, "../tools/check_wide.py");
  return spawnSync("python3", [checker, ...words], { encoding: "utf8" });
}

/** The options of a test that needs the shared data. */
export const needsSharedData = {
  skip: !existsSync(instances) && "the public instances are absent: see bench/README.md",
};

/** A folder outside the checkout, which goes when the test ends. */
export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "capscale-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}
