// Usage: node wasm/pack.js BUILT TARGET. Makes the npm package from the compiled core and wasm/api.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const root = fileURLToPath(new URL("..", import.meta.url));
const [built, target] = process.argv.slice(2);

if (existsSync(join(target, "core.js"))) rmSync(target, { recursive: true });
cpSync(join(root, "wasm/api"), target, { recursive: true });
// The page's first screen has no studies, and no room for their code.
if (basename(built) === "starter")
  writeFileSync(join(target, "studies.js"), "export const studyFunctions = () => ({});\n");
for (const name of ["LICENSE", "THIRD_PARTY_NOTICES.txt"]) {
  cpSync(join(root, name), join(target, name));
}
cpSync(join(root, "docs/api.md"), join(target, "README.md"));
cpSync(join(root, "examples/templates"), join(target, "templates"), { recursive: true });

// Emscripten's own ES module looks for a file beside it, which bundlers then fail to find. As text,
// the binary goes wherever JavaScript does; compressed first, it weighs no more on the wire.
const binary = gzipSync(readFileSync(join(built, "core.wasm")), { level: 9 });
writeFileSync(
  join(target, "core.js"),
  `/*! capscale, with GLPK: GPL-3.0-or-later. See LICENSE and THIRD_PARTY_NOTICES.txt. */
export const gzippedBinary = "${binary.toString("base64")}";
export function initialise(Module) {
${readFileSync(join(built, "core.js"), "utf8")}
}
`,
);

const { name, version, description, license, type, engines } = JSON.parse(
  readFileSync(join(root, "package.json"), "utf8"),
);
const manifest = {
  ...{ name, version, description, license, type, engines },
  main: "./index.js",
  types: "./index.d.ts",
  exports: {
    ".": { types: "./index.d.ts", default: "./index.js" },
    "./templates/*": "./templates/*",
  },
  sideEffects: false,
};
writeFileSync(join(target, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
