// Lets `import()` fetch a part of the page later, as a classic script. A browser loads no module
// into a sandboxed frame from a host that sets no headers; and classic parts join into one file.
import { posix } from "node:path";

/**
 * Runs in the page, before any part. It must use nothing from outside itself.
 * @param {string} folder where the parts are, from the page
 */
function runtime(folder) {
  const [parts, fetches, modules] = [self.capscaleParts, {}, {}];
  const fetchPart = (name) =>
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: folder + name });
      script.onload = script.onerror = () => {
        script.remove();
        // So that it is tried again next time.
        delete fetches[name];
        if (parts[name]) resolve();
        else reject(new Error(`${name} could not be fetched`));
      };
      document.head.append(script);
    });
  const require = (name) => {
    if (!modules[name]) {
      modules[name] = {};
      parts[name].run(modules[name], require, load);
    }
    return modules[name];
  };
  const fetchWithNeeds = async (name) => {
    if (!parts[name]) {
      fetches[name] ??= fetchPart(name);
      await fetches[name];
    }
    await Promise.all(parts[name].needs.filter((need) => !modules[need]).map(fetchWithNeeds));
  };
  const load = (name) => fetchWithNeeds(name).then(() => require(name));
  return load;
}

/** A part goes by the name that its neighbours import it by. @param {string} file */
const nameOf = (file) => JSON.stringify(`./${posix.basename(file)}`);

/** @param {string} file @param {string[]} needs @param {string} code */
const declared = (file, needs, code) =>
  `(self.capscaleParts??={})[${nameOf(file)}]={needs:[${needs.map(nameOf)}],run(exports,require,$load){"use strict";${code}\n}};`;

/** The script of a part that only stands for another. @param {string} file @param {string} other */
export const alias = (file, other) =>
  declared(file, [other], `Object.assign(exports,require(${nameOf(other)}))`);

/** What the bundler makes of `import()` in this format. */
const LATE_REQUIRE = /Promise\.resolve\(\)\.then\((?=\(\)=>(?:[\w$.]+\()?require\(["`]([^"`]+))/g;

/** @param {import("vite").Rolldown.OutputChunk} part */
function withFetches({ code, fileName, imports, dynamicImports }) {
  const fetching = code.replace(LATE_REQUIRE, (_, name) => `$load("${name}").then(`);
  const missed = dynamicImports.find(
    (file) =>
      ![fileName, ...imports].includes(file) && !fetching.includes(`$load(${nameOf(file)})`),
  );
  if (missed) throw new Error(`${fileName} imports ${missed} in a way that parts.js does not know`);
  return fetching;
}

/** @returns {import("vite").Plugin} */
export function parts() {
  return {
    name: "capscale-parts",
    apply: "build",
    config: () => ({
      build: {
        rolldownOptions: {
          output: { format: "cjs", exports: "named" },
          transform: { define: { "import.meta": "{}" } },
        },
      },
    }),
    generateBundle(_, bundle) {
      for (const part of Object.values(bundle)) {
        if (part.type !== "chunk") continue;
        part.code = declared(part.fileName, part.imports, withFetches(part));
        if (!part.isEntry) continue;
        const folder = JSON.stringify(`${posix.dirname(part.fileName)}/`);
        part.code += `(${runtime})(${folder})(${nameOf(part.fileName)});`;
      }
    },
  };
}
