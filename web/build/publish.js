// Finishes the built site with its policy and notices, and folds it into the one file.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  dataBlock,
  LICENCES_FILE,
  NOTICES_BLOCK,
  ONE_FILE,
  SAVED_BLOCK,
} from "../src/storage/data-block.js";
import { licences, publishSource } from "./notices.js";
import { packed } from "./packing.js";
import { alias } from "./parts.js";
import { oneFilePolicy, sitePolicy } from "./policy.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** @returns {import("vite").Plugin} */
export function publish() {
  return {
    name: "capscale-publish",
    apply: "build",
    writeBundle({ dir: site = "" }, bundle) {
      const read = (/** @type {string} */ name) => readFileSync(join(site, name), "utf8");
      const scripts = Object.values(bundle).filter((part) => part.type === "chunk");
      const modules = scripts.flatMap((part) => part.moduleIds);
      const source = publishSource(ROOT, site);
      const texts = licences(ROOT, modules);
      const html = read("index.html");
      const whole = oneFile(
        withNotices(html, { source, licences: texts }),
        oneScript(scripts),
        read(onlyStyle(bundle)),
      );

      // The site keeps the licences in a file apart, so that they do not slow the first screen.
      const page = withPolicy(
        withNotices(withoutCors(html, solverIn(scripts, "starter")), { source }),
        sitePolicy(),
      );
      const listed = texts.map(({ name, text }) => `==== ${name}\n\n${text}`).join("\n\n");
      writeFileSync(join(site, "index.html"), page);
      writeFileSync(join(site, LICENCES_FILE), `\uFEFF${listed}`);
      writeFileSync(join(site, ONE_FILE), whole);
      writeFileSync(join(site, "..", ONE_FILE), whole);
    },
  };
}

/** @typedef {import("vite").Rolldown.OutputChunk} Script */

/** @param {import("vite").Rolldown.OutputBundle} bundle */
function onlyStyle(bundle) {
  const others = Object.keys(bundle).filter((file) => !/\.js$|^index\.html$/.test(file));
  if (others.length === 1 && others[0].endsWith(".css")) return others[0];
  throw new Error(`${ONE_FILE} can hold scripts and one stylesheet, not ${others.join(", ")}`);
}

/** @param {Script[]} scripts @param {"starter" | "whole"} name */
const solverIn = (scripts, name) =>
  scripts.find((part) => part.facadeModuleId?.includes(`/solver/${name}.js`)).fileName;

/** Every part, and last the one that starts them. The whole solver serves as the starter too. @param {Script[]} scripts */
function oneScript(scripts) {
  const starter = solverIn(scripts, "starter");
  return scripts
    .toSorted((a, b) => Number(a.isEntry) - Number(b.isEntry))
    .map((part) =>
      part.fileName === starter ? alias(starter, solverIn(scripts, "whole")) : part.code,
    )
    .join("\n");
}

/** @param {string} html @param {string} program @param {string} style */
function oneFile(html, program, style) {
  const { inner, outer: script } = packed(program, style);
  if (/[\0\r]/.test(script)) throw new Error("An HTML parser would alter the program");
  const bare = replaced(html, /<script type="module"[^>]*><\/script>/, () => "");
  const unstyled = replaced(bare, /<link rel="stylesheet"[^>]*>/, () => "");
  return atEndOfBody(
    withPolicy(unstyled, oneFilePolicy([script, inner], style)),
    `${dataBlock(SAVED_BLOCK, null)}\n<script type="module">${script}</script>`,
  );
}

/**
 * A sandboxed frame has no origin, so it could load a module only from a host that sets headers.
 * The starter is named too, so that it is fetched beside the page's own script.
 * @param {string} html @param {string} starter
 */
function withoutCors(html, starter) {
  const classic = `<script defer src="./${starter}"></script>\n<script defer`;
  return replaced(html, /<script type="module"/, () => classic).replaceAll(" crossorigin", "");
}

/** @param {string} html @param {object} notices */
function withNotices(html, notices) {
  return atEndOfBody(html, dataBlock(NOTICES_BLOCK, notices));
}

/** A policy covers only what follows it. @param {string} html @param {string} policy */
function withPolicy(html, policy) {
  return replaced(html, /<meta charset[^>]*>/, (charset) => `${charset}\n${policy}`);
}

/** @param {string} html @param {string} markup */
function atEndOfBody(html, markup) {
  return replaced(html, /<\/body>/, (end) => `${markup}\n${end}`);
}

/** @param {string} html @param {RegExp} pattern @param {(found: string) => string} replacement */
function replaced(html, pattern, replacement) {
  if (!pattern.test(html)) throw new Error(`index.html has no ${pattern.source}`);
  return html.replace(pattern, replacement);
}
