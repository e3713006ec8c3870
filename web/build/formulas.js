// Typesets every $…$ in the messages and lessons while building, so that no visitor has to
// download a typesetter, and bad TeX fails the build.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import temml from "temml";

const MODULE = "virtual:formulas";

/** @param {unknown} value @returns {string[]} */
function textsIn(value) {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(textsIn) : [];
}

/** A blank, `@name@`, stays in the markup for the page to fill. @param {string} tex */
function mathMl(tex) {
  const withBlanks = tex.replace(/@\w+@/g, "\\text{$&}");
  const markup = temml.renderToString(withBlanks, { throwOnError: true, wrap: "=" });
  // The content security policy forbids style attributes.
  return markup
    .replace(/ (style|class)="[^"]*"/g, "")
    .replace(/<mtext>(@\w+@)<\/mtext>/g, "<mn>$1</mn>");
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
      const found = readdirSync(folder, { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith(".json"))
        .sort()
        .flatMap((name) => textsIn(JSON.parse(readFileSync(join(folder, name), "utf8"))))
        .flatMap((text) => [...text.matchAll(/\$([^$]+)\$/g)].map(([, tex]) => [tex, mathMl(tex)]));
      return `export default ${JSON.stringify(Object.fromEntries(found))};`;
    },
  };
}
