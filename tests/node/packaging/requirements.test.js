// What ./dev does about a missing package, on a PATH that holds only stand-ins.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, scratchFolder } from "../support/checkout.js";

/** A machine that lacks only ShellCheck, of what the linters need. */
function machine(t, { user, apt }) {
  const folder = scratchFolder(t);
  const log = join(folder, "log");
  const standIn = (name, body = "") =>
    writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  for (const name of ["git", "clang-format", "clang-tidy"]) standIn(name);
  standIn("id", `echo ${user}`);
  standIn("env", 'shift; "$@"');
  standIn("sudo", `printf 'sudo ' >>${log}; "$@"`);
  if (apt) standIn("apt-get", `echo "$*" >>${log}; /bin/cp ${folder}/git ${folder}/shellcheck`);
  return (command) => {
    const script = `source scripts/requirements.sh; PATH=${folder}; ${command} lint`;
    const end = spawnSync("bash", ["-euc", script], { cwd: root, encoding: "utf8" });
    return { ...end, log: existsSync(log) ? readFileSync(log, "utf8") : "" };
  };
}

test("it says what it installs, and uses sudo only when not root", (t) => {
  for (const user of [0, 1000]) {
    const { status, stdout, log } = machine(t, { user, apt: true })("provide");
    assert.deepEqual([status, stdout], [0, "Installing with apt-get: shellcheck\n"]);
    assert.match(log, /install .* shellcheck\n$/);
    assert.equal(log.includes("sudo"), user !== 0);
  }
});

test("off Debian, and in an install from git, it only names what is missing", (t) => {
  for (const [apt, command] of [
    [false, "provide"],
    [true, "demand"],
  ]) {
    const { status, stderr, log } = machine(t, { user: 0, apt })(command);
    assert.deepEqual([status, log], [1, ""]);
    assert.match(stderr, /: shellcheck\n/);
  }
});
