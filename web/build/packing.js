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
/**
 * Two of these 91 characters hold 13 bits, which takes 8 % less room than base 64. They are the
 * printable ones that need no escape in a string or a script element.
 */
const DIGITS = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i))
  .filter((character) => !'"\\<'.includes(character))
  .join("");

/** The decoder names its authors and licences only in the comment at its top. */
export const decoderLicence = {
  name: "xz-decompress (MIT)",
  text: DECODER.slice(0, DECODER.indexOf("*/") + 2),
};

/**
 * Runs in the page. It must use nothing from outside itself.
 * @param {() => any} loadDecoder
 * @param {number[]} sizes of the style sheet and of the program's parts: text, bytes to put in base
 *   64, text, and so on
 * @param {string} digits
 * @param {string} packed
 */
async function unpackAndRun(loadDecoder, sizes, digits, packed) {
  if (!self.DecompressionStream) {
    const app = document.getElementById("app");
    app.setAttribute("role", "alert");
    app.textContent = "capscale needs Safari 16.4 or later, or a current Chrome, Edge or Firefox.";
    return;
  }
  const values = new Uint8Array(128);
  for (let i = 0; i < digits.length; i++) values[digits.charCodeAt(i)] = i;
  const bytes = new Uint8Array(Math.floor((packed.length * 13) / 16));
  for (let i = 0, filled = 0, held = 0, bits = 0; i < packed.length; i += 2) {
    const pair = values[packed.charCodeAt(i)] * digits.length + values[packed.charCodeAt(i + 1)];
    held |= pair << bits;
    for (bits += 13; bits >= 8; bits -= 8, held >>= 8) bytes[filled++] = held;
  }
  // An xz stream has a multiple of four bytes.
  const unpadded = bytes.subarray(0, bytes.length - (bytes.length % 4));
  const stream = new (loadDecoder().XzReadableStream)(new Response(unpadded).body);
  const whole = new Uint8Array(await new Response(stream).arrayBuffer());
  const inBase64 = (/** @type {Uint8Array} */ part) => {
    let characters = "";
    for (let i = 0; i < part.length; i += 8192) {
      characters += Reflect.apply(String.fromCharCode, null, part.subarray(i, i + 8192));
    }
    return btoa(characters);
  };
  let end = 0;
  const [css, ...parts] = sizes.map((size, index) => {
    end += size;
    const part = whole.subarray(end - size, end);
    return index > 0 && index % 2 === 0 ? inBase64(part) : new TextDecoder().decode(part);
  });
  // Outside the head and the body, or a page saved from this one would hold it twice.
  const style = document.createElement("style");
  style.textContent = css;
  document.documentElement.append(style);
  const script = document.createElement("script");
  script.textContent = parts.join("");
  document.head.append(script);
}

/** The same contents in gzip's format, but not compressed. @param {string} base64 */
const stored = (base64) => gzipSync(gunzipSync(Buffer.from(base64, "base64")), { level: 0 });

/** @param {Uint8Array} bytes */
function inDigits(bytes) {
  let [text, held, bits] = ["", 0, 0];
  const emit = () => {
    const pair = held % 2 ** 13;
    text += DIGITS[Math.floor(pair / DIGITS.length)] + DIGITS[pair % DIGITS.length];
    held >>= 13;
    bits -= 13;
  };
  for (const byte of bytes) {
    held |= byte << bits;
    bits += 8;
    if (bits >= 13) emit();
  }
  if (bits > 0) emit();
  return text;
}

/**
 * The script for the file, and the one that it unpacks. The policy must allow both.
 * @param {string} program @param {string} style
 */
export function packed(program, style) {
  // It leaves the document first, or a page saved from this one would hold it twice.
  const parts = `document.currentScript.remove();${program}`
    .split(GZIPPED)
    .map((part, index) => (index % 2 === 0 ? Buffer.from(part) : stored(part)));
  const inner = parts.map((part, index) => part.toString(index % 2 === 0 ? "utf8" : "base64"));
  const contents = [Buffer.from(style), ...parts];
  const compressed = execFileSync("xz", ["--check=crc32", "--lzma2=preset=6,pb=0", "--threads=1"], {
    input: Buffer.concat(contents),
    maxBuffer: Infinity,
  });
  const loadDecoder = `() => { const host = {}; (function () {\n${DECODER}\n}).call(host); return host["xz-decompress"]; }`;
  const sizes = contents.map((part) => part.length);
  return {
    inner: inner.join(""),
    outer: `(${unpackAndRun})(${loadDecoder}, [${sizes}], "${DIGITS}", "${inDigits(compressed)}")`,
  };
}
