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
import { oneFilePolicy, sitePolicy } from "./policy.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** @returns {import("vite").Plugin} */
export function publish() {
  return {
    name: "capscale-publish",
    apply: "build",
    config: () => ({ build: { rolldownOptions: { output: { format: "iife" } } } }),
    writeBundle({ dir: site = "" }, bundle) {
      const read = (/** @type {string} */ name) => readFileSync(join(site, name), "utf8");
      const { script, style } = onlyParts(Object.keys(bundle));
      const modules = Object.values(bundle).flatMap((part) =>
        part.type === "chunk" ? part.moduleIds : [],
      );
      const source = publishSource(ROOT, site);
      const texts = licences(ROOT, modules);
      const html = read("index.html");
      const whole = oneFile(
        withNotices(html, { source, licences: texts }),
        read(script),
        read(style),
      );

      // The site keeps the licences in a file apart, so that they do not slow the first screen.
      const page = withPolicy(withNotices(withoutCors(html), { source }), sitePolicy());
      const listed = texts.map(({ name, text }) => `==== ${name}\n\n${text}`).join("\n\n");
      writeFileSync(join(site, "index.html"), page);
      writeFileSync(join(site, LICENCES_FILE), `\uFEFF${listed}`);
      writeFileSync(join(site, ONE_FILE), whole);
      writeFileSync(join(site, "..", ONE_FILE), whole);
    },
  };
}

/** @param {string[]} files */
function onlyParts(files) {
  const parts = files.filter((file) => file !== "index.html");
  const script = parts.find((file) => file.endsWith(".js"));
  const style = parts.find((file) => file.endsWith(".css"));
  if (!script || !style || parts.length > 2) {
    throw new Error(`${ONE_FILE} needs one script and one stylesheet, not ${parts.join(", ")}`);
  }
  return { script, style };
}

/** @param {string} html @param {string} program @param {string} style */
function oneFile(html, program, style) {
  // In strings and patterns, where alone these tags can stand, "\x3C" means the same as "<".
  const script = program.replace(/<(?=\/?script|!--)/gi, "\\x3C");
  if (/[\0\r]/.test(script + style)) throw new Error("An HTML parser would alter the program");
  const bare = replaced(html, /<script type="module"[^>]*><\/script>/, () => "");
  const styled = replaced(bare, /<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`);
  return atEndOfBody(
    withPolicy(styled, oneFilePolicy(script, style)),
    `${dataBlock(SAVED_BLOCK, null)}\n<script type="module">${script}</script>`,
  );
}

/**
 * A sandboxed frame has no origin, so it could load a module only from a host that sets headers.
 * @param {string} html
 */
function withoutCors(html) {
  return replaced(html, /type="module"/, () => "defer").replaceAll(" crossorigin", "");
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
