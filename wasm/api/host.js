// What the bindings ask of JavaScript. The other side is ../bindings/host.hpp.
import { errorOf } from "./errors.js";

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

export const host = {
  error: errorOf,

  /** @param {Uint8Array} bytes */
  text: (bytes) => utf8.decode(bytes),

  /**
   * The same text as UTF-8, or null if the bytes are not valid in that encoding.
   * @param {Uint8Array} bytes
   * @param {string} encoding
   */
  recode(bytes, encoding) {
    try {
      const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
      // Unless it streams, Node 20 takes Windows-1252 for Latin-1, and loses "€" and "Š".
      return new TextEncoder().encode(decoder.decode(bytes, { stream: true }) + decoder.decode());
    } catch {
      return null;
    }
  },
};
