// The repository's Markdown pages, and the help texts that they must agree with.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { program, root } from "./checkout.js";

/** @param {string} file A path from the root of the checkout. */
export const textOf = (file) => readFileSync(join(root, file), "utf8");

/** The files that match git's patterns, committed or not. @param {string[]} patterns */
export function sources(...patterns) {
  const words = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", ...patterns];
  return execFileSync("git", words, { cwd: root, encoding: "utf8" })
    .split("\0")
    .filter((file) => file && existsSync(join(root, file)));
}

export const pages = sources("*.md");

const FENCE = /^( *)```(\w*)\n(.*?)^\1```/gms;

/** @param {string} page */
export const codeBlocks = (page) =>
  [...textOf(page).matchAll(FENCE)].map(([, indent, language, code]) => ({
    language,
    code: code.replaceAll(new RegExp(`^${indent}`, "gm"), ""),
  }));

/** A page without its code blocks. @param {string} page */
export const proseOf = (page) => textOf(page).replaceAll(FENCE, "");

/** @param {string} text */
export const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];

/** @param {string[]} command */
const help = (...command) => execFileSync(program, [...command, "--help"], { encoding: "utf8" });

/** The names that `capscale --help` lists under a heading. @param {string} heading */
export const listedUnder = (heading) =>
  help()
    .split(`\n${heading}:\n`)[1]
    .split("\n\n")[0]
    .match(/(?<=^ {2})\S+/gm) ?? [];

/** The flags that a command declares, or with no command the program itself. @param {string[]} command */
export const flagsOf = (...command) =>
  flagsIn((help(...command).match(/^ +-\S+(?: +--\S+)?/gm) ?? []).join(" "));
