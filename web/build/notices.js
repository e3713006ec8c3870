// The licences of everything in the page, and the way to its source, as the GPL asks.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decoderLicence } from "./packing.js";

const SOURCE_ARCHIVE = "source.tar.gz";

/**
 * @param {string} root the checkout
 * @param {string[]} moduleIds what the bundler put in the page
 * @returns {{name: string, text: string}[]}
 */
export function licences(root, moduleIds) {
  const files = [...moduleIds, ...moduleIds.flatMap((id) => filesInStylesheet(root, id))];
  const folders = files.flatMap(
    (id) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? [],
  );
  return [
    { name: "capscale (GPL-3.0-or-later)", text: read(root, "LICENSE") },
    { name: "GLPK, C++, WebAssembly", text: read(root, "dist/npm/THIRD_PARTY_NOTICES.txt") },
    ...[...new Set(folders)].sort().map(packageLicence),
    decoderLicence,
  ];
}

/** Fonts are inlined without becoming modules. @param {string} root @param {string} id */
function filesInStylesheet(root, id) {
  if (!id.endsWith(".css") || id.includes("node_modules")) return [];
  const addresses = readFileSync(id, "utf8").matchAll(/url\("([@\w][^":]*)"\)/g);
  return [...addresses].map(([, address]) => join(root, "node_modules", address));
}

/** @param {string} folder */
function packageLicence(folder) {
  const { name, version, license } = JSON.parse(read(folder, "package.json"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is in the page, but has no licence file`);
  return {
    name: `${name} ${version} (${license})`,
    text: files.map((file) => read(folder, file)).join("\n"),
  };
}

/**
 * Without a public address, the site carries the source itself.
 * @param {string} root
 * @param {string} site
 * @returns {string | null} an address, which may be relative to the site
 */
export function publishSource(root, site) {
  if (process.env.CAPSCALE_SOURCE_URL) return process.env.CAPSCALE_SOURCE_URL;
  try {
    const tracked = execFileSync("git", ["ls-files", "-z"], { cwd: root, stdio: "pipe" });
    const archive = join(site, SOURCE_ARCHIVE);
    execFileSync("tar", ["-czf", archive, "--null", "-T", "-"], { cwd: root, input: tracked });
    return SOURCE_ARCHIVE;
  } catch {
    console.warn("Could not pack the source with git and tar. Set CAPSCALE_SOURCE_URL to publish.");
    return null;
  }
}

/** @param {string} folder @param {string} file */
function read(folder, file) {
  return readFileSync(join(folder, file), "utf8");
}
