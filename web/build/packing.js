// The one file holds its program compressed, since no server compresses it on its way. With xz it is
// a quarter smaller than with gzip, which is all that browsers can unpack by themselves.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gunzipSync, gzipSync } from "node:zlib";

const DECODER = readFileSync(
  createRequire(import.meta.url).resolve("xz-decompress/dist/package/xz-decompress.min.js"),
  "utf8",
);
/** The solver is in the program as gzip in base 64, which xz could not compress any further. */
const GZIPPED = /(H4sI[A-Za-z0-9+/=]{10000,})/;

/** The decoder names its authors and licences only in the comment at its top. */
export const decoderLicence = {
  name: "xz-decompress (MIT)",
  text: DECODER.slice(0, DECODER.indexOf("*/") + 2),
};

/**
 * Runs in the page. It must use nothing from outside itself.
 * @param {() => any} loadDecoder
 * @param {number[]} sizes of the program's parts: text, bytes to put in base 64, text, and so on
 * @param {string} packed
 */
async function unpackAndRun(loadDecoder, sizes, packed) {
  if (!self.DecompressionStream) {
    const app = document.getElementById("app");
    app.setAttribute("role", "alert");
    app.textContent = "capscale needs Safari 16.4 or later, or a current Chrome, Edge or Firefox.";
    return;
  }
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new (loadDecoder().XzReadableStream)(new Response(bytes).body);
  const whole = new Uint8Array(await new Response(stream).arrayBuffer());
  const inBase64 = (/** @type {Uint8Array} */ part) => {
    let characters = "";
    for (let i = 0; i < part.length; i += 8192) {
      characters += Reflect.apply(String.fromCharCode, null, part.subarray(i, i + 8192));
    }
    return btoa(characters);
  };
  let end = 0;
  const parts = sizes.map((size, index) => {
    end += size;
    const part = whole.subarray(end - size, end);
    return index % 2 === 0 ? new TextDecoder().decode(part) : inBase64(part);
  });
  const script = document.createElement("script");
  script.textContent = parts.join("");
  document.head.append(script);
}

/** The same contents in gzip's format, but not compressed. @param {string} base64 */
const stored = (base64) => gzipSync(gunzipSync(Buffer.from(base64, "base64")), { level: 0 });

/** The script for the file, and the one that it unpacks. The policy must allow both. @param {string} program */
export function packed(program) {
  // It leaves the document first, or a page saved from this one would hold it twice.
  const parts = `document.currentScript.remove();${program}`
    .split(GZIPPED)
    .map((part, index) => (index % 2 === 0 ? Buffer.from(part) : stored(part)));
  const inner = parts.map((part, index) => part.toString(index % 2 === 0 ? "utf8" : "base64"));
  const compressed = execFileSync("xz", ["--check=crc32", "--lzma2=preset=6,pb=0", "--threads=1"], {
    input: Buffer.concat(parts),
    maxBuffer: Infinity,
  });
  const loadDecoder = `() => { const host = {}; (function () {\n${DECODER}\n}).call(host); return host["xz-decompress"]; }`;
  const sizes = parts.map((part) => part.length);
  return {
    inner: inner.join(""),
    outer: `(${unpackAndRun})(${loadDecoder}, [${sizes}], "${compressed.toString("base64")}")`,
  };
}
