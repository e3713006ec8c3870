import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(new URL("../../../scripts/layers.js", import.meta.url));

function lint(files) {
  const root = mkdtempSync(join(tmpdir(), "layers-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const outcome = spawnSync(process.execPath, [script, root], { encoding: "utf8" });
  rmSync(root, { recursive: true });
  return outcome;
}

test("imports that point down pass", () => {
  const files = { "views/try/a.js": 'import { b } from "../../state/b.js";', "state/b.js": "" };
  assert.equal(lint(files).status, 0);
});

const FAULTS = {
  "figures/a.js may not import state/": { "figures/a.js": 'import { b } from "../state/b.js";' },
  "model/a.js may not import ui/": { "model/a.js": '/** @import { B } from "../ui/b.js" */' },
  "imports another view": { "views/try/a.js": 'const b = import("../edit/b.js");' },
  "ui/a.js → ui/b.js → ui/a.js": { "ui/a.js": 'import "./b.js";', "ui/b.js": 'import "./a.js";' },
  "ui/x/ → ui/y/ → ui/x/": {
    "ui/x/a.js": 'import "../y/b.js";',
    "ui/y/c.js": 'import "../x/d.js";',
  },
  "misc/a.js is in no layer": { "misc/a.js": "" },
};

for (const [fault, files] of Object.entries(FAULTS)) {
  test(`the lint fails with: ${fault}`, () => {
    const { status, stderr } = lint(files);
    assert.equal(status, 1);
    assert.ok(stderr.includes(fault), stderr);
  });
}
