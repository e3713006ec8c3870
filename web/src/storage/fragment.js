// Text to a URL fragment and back: demo=VERSION.LENGTH.DATA, where DATA is zlib in base64url.
// The length tells a link that was cut off from one that was changed, which zlib's checksum finds.
import { Refusal } from "./refusal.js";

/** Of a link or a saved page with a study, which an earlier page would open without its variants. */
export const STUDY_VERSION = 4;

const PREFIX = "demo=";
const LATEST_VERSION = STUDY_VERSION;
const MAX_FRAGMENT_LENGTH = 500_000;
const MAX_TEXT_BYTES = 8 * 2 ** 20;
/** A slice inflates about a thousandfold at most, so the limit is passed by no more than 1 MB. */
const SLICE_BYTES = 1024;

/**
 * Refuses what `fromFragment` would refuse, so that no link is made that does not open.
 * @param {string} json @param {number} [version]
 * @returns {Promise<string>}
 */
export async function toFragment(json, version = 1) {
  const text = new Blob([json]);
  if (text.size > MAX_TEXT_BYTES) throw new Refusal("oversized");
  const deflated = text.stream().pipeThrough(new CompressionStream("deflate"));
  const data = toBase64Url(new Uint8Array(await new Response(deflated).arrayBuffer()));
  // Mail and chat programs take a last "-" or "_" for punctuation, and leave it out of the link.
  if (/[-_]$/.test(data)) return toFragment(`${json} `, version);
  const fragment = `${PREFIX}${version}.${data.length}.${data}`;
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw new Refusal("oversized");
  return fragment;
}

/** @param {string} fragment without its "#" */
export async function fromFragment(fragment) {
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw new Refusal("oversized");
  const mended = undoTransport(fragment);
  const [, version, length, data = ""] = /^demo=(\d+)(?:\.(\d+)\.(.*))?/.exec(mended) ?? [];
  if (Number(version) > LATEST_VERSION) throw new Refusal("newer");
  if (PREFIX.startsWith(mended) || /^demo=[1-9](\.\d*)?$/.test(mended)) throw new Refusal("cut");
  if (!(Number(version) >= 1) || length === undefined) throw new Refusal("damaged");
  if (Number(length) > MAX_FRAGMENT_LENGTH) throw new Refusal("oversized");
  if (data.length < Number(length)) throw new Refusal("cut");
  try {
    return await inflate(fromBase64Url(data));
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("damaged");
  }
}

/**
 * Links get wrapped, escaped, and put in brackets or before a full stop on their way.
 * @param {string} fragment
 */
function undoTransport(fragment) {
  const joined = fragment.replace(/%3D/gi, "=").replace(/%(?:20|0A|0D)|\s/gi, "");
  return joined.replace(/(?:[.,;:!?)\]>'"]|%3E|%22){1,4}$/i, "");
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function inflate(bytes) {
  let offset = 0;
  const slices = new ReadableStream({
    pull(controller) {
      if (offset >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(offset, offset + SLICE_BYTES));
      offset += SLICE_BYTES;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > MAX_TEXT_BYTES) {
      await reader.cancel();
      throw new Refusal("oversized");
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}

/** @param {Uint8Array} bytes */
function toBase64Url(bytes) {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} data */
function fromBase64Url(data) {
  const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
