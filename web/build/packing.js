// The one file holds its program compressed, since no server compresses it on its way.
import { gzipSync } from "node:zlib";

/** Base 85 adds a quarter where base 64 adds a third. No digit means anything in a string or in HTML. */
const ALPHABET =
  "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?_,;()[]{}@%|#";

/** Five digits for each four bytes. @param {Buffer} bytes */
function inBase85(bytes) {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  const text = Buffer.alloc((padded.length / 4) * 5);
  for (let word = 0; word < padded.length / 4; word++) {
    let value = padded.readUInt32BE(4 * word);
    for (let i = 4; i >= 0; i--, value = Math.floor(value / 85)) {
      text[5 * word + i] = ALPHABET.charCodeAt(value % 85);
    }
  }
  return text.toString("latin1");
}

/**
 * Runs in the page. It must use nothing from outside itself.
 * @param {string} alphabet @param {number} size in bytes @param {string} packed
 */
async function unpackAndRun(alphabet, size, packed) {
  if (!self.DecompressionStream) {
    const app = document.getElementById("app");
    app.setAttribute("role", "alert");
    app.textContent = "capscale needs Safari 16.4 or later, or a current Chrome, Edge or Firefox.";
    return;
  }
  const digits = new Uint8Array(128);
  for (let digit = 0; digit < alphabet.length; digit++) digits[alphabet.charCodeAt(digit)] = digit;
  const words = new DataView(new ArrayBuffer((packed.length / 5) * 4));
  for (let word = 0; word < packed.length / 5; word++) {
    let value = 0;
    for (let i = 0; i < 5; i++) value = value * 85 + digits[packed.charCodeAt(5 * word + i)];
    words.setUint32(4 * word, value);
  }
  const bytes = new Uint8Array(words.buffer, 0, size);
  const stream = new DecompressionStream("gzip");
  const writer = stream.writable.getWriter();
  writer.write(bytes);
  writer.close();
  const script = document.createElement("script");
  script.textContent = await new Response(stream.readable).text();
  document.head.append(script);
}

/** The script for the file, and the one that it unpacks. The policy must allow both. @param {string} program */
export function packed(program) {
  // It leaves the document first, or a page saved from this one would hold it twice.
  const inner = `document.currentScript.remove();${program}`;
  const gzipped = gzipSync(inner, { level: 9 });
  const outer = `(${unpackAndRun})("${ALPHABET}", ${gzipped.length}, "${inBase85(gzipped)}")`;
  return { inner, outer };
}
