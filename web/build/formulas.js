// Typesets every $…$ in the first screen's messages while building, so that it needs no
// typesetter, and bad TeX fails the build.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { texIn } from "../src/text/markup.js";
import { mathMl } from "../src/text/typeset.js";

const MODULE = "virtual:formulas";

/** @param {unknown} value @returns {string[]} */
function textsIn(value) {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(textsIn) : [];
}

/** @param {string} folder whose JSON files are searched @returns {import("vite").Plugin} */
export function formulas(folder) {
  return {
    name: "capscale-formulas",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    // Under `./dev watch`, an edited text may hold a new formula.
    hotUpdate({ file }) {
      const typeset = this.environment.moduleGraph.getModuleById(`\0${MODULE}`);
      if (typeset && file.endsWith(".json")) this.environment.moduleGraph.invalidateModule(typeset);
    },
    load(id) {
      if (id !== `\0${MODULE}`) return null;
      const found = readdirSync(folder)
        .filter((name) => name.endsWith(".json"))
        .sort()
        .flatMap((name) => textsIn(JSON.parse(readFileSync(join(folder, name), "utf8"))))
        .flatMap((text) => texIn(text).map(({ tex }) => [tex, mathMl(tex)]));
      return `export default ${JSON.stringify(Object.fromEntries(found))};`;
    },
  };
}
