// Whatever a caller passes as data, as the bytes that the core reads.
import { errorOf, shown } from "./errors.js";

/** @param {string} text */
export const utf8 = (text) => new TextEncoder().encode(text);

/**
 * @param {unknown} value
 * @param {string} what
 */
export function jsonBytes(value, what) {
  try {
    // JSON has only null for these, which would turn a capacity of NaN into none.
    const text = JSON.stringify(value, (key, item) =>
      typeof item === "number" && !Number.isFinite(item) && !meansNoLimit(key, item)
        ? String(item)
        : item,
    );
    return utf8(text ?? "null");
  } catch (cause) {
    throw errorOf("input", `${what} cannot be written as JSON: ${cause}`, { cause });
  }
}

/**
 * @param {string} key
 * @param {number} value
 */
const meansNoLimit = (key, value) =>
  value === Infinity && /^(capacity|limit|existing_capacity|max_modules|amount)$/.test(key);

/**
 * Null for what is neither text nor bytes.
 * @param {unknown} data
 */
export function bytesOf(data) {
  if (typeof data === "string") return utf8(data);
  if (ArrayBuffer.isView(data))
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  // `instanceof` fails for a buffer from another frame.
  const isBuffer = Object.prototype.toString.call(data).endsWith("ArrayBuffer]");
  return isBuffer ? new Uint8Array(/** @type {ArrayBuffer} */ (data)) : null;
}

/** @param {any} file */
function namedFile(file) {
  const name = file?.name ?? "";
  const data = bytesOf(file?.data);
  if (typeof name === "string" && data) return { name, data };
  throw errorOf("input", "each file must be { name, data }, with text or bytes as its data");
}

/** @param {any} design */
function designListOf(design) {
  const name = "the design";
  if (Array.isArray(design.tables)) return designListOf(design.tables.map(tableAsFile));
  if (Array.isArray(design)) return Array.from(design, namedFile);
  if (design.data !== undefined) return [namedFile(design)];
  return [{ name, data: bytesOf(design) ?? jsonBytes(design, name) }];
}

/** Its rows count and not its `csv`, since they are what a program would edit. @param {any} table */
function tableAsFile(table) {
  if (!Array.isArray(table?.rows) || ![table.columns, ...table.rows].every(Array.isArray)) {
    throw errorOf("input", "each table of a plan must have lists as its columns and rows");
  }
  /** @param {unknown} cell */
  const quoted = (cell) => `"${String(cell ?? "").replaceAll('"', '""')}"`;
  const rows = [table.columns, ...table.rows].map((row) => row.map(quoted).join(","));
  return { name: table.name, data: rows.join("\n") };
}

/** @param {any} input */
function listOf(input) {
  const data = bytesOf(input);
  if (data) return [{ name: "", data }];
  if (Array.isArray(input)) return Array.from(input, namedFile);
  if ((input?.format ?? input?.arcs) !== undefined)
    return [{ name: "", data: jsonBytes(input, "the instance") }];
  if (input?.data !== undefined) return [namedFile(input)];
  const expected = "text, bytes, an instance or a list of { name, data }";
  throw errorOf("input", `the input must be ${expected}, not ${shown(input)}`);
}

/**
 * @param {{ name: string, data: Uint8Array }[]} files
 * @param {number} maxBytes One more byte is enough for the core to refuse a file.
 */
function forCore(files, maxBytes) {
  return files.map(({ name, data }) => ({
    name: utf8(name),
    data: data.subarray(0, maxBytes + 1),
  }));
}

/** @type {(input: unknown, maxBytes: number) => import("./core.js").Files} */
export const filesOf = (input, maxBytes) => forCore(listOf(input), maxBytes);

/** @type {(design: unknown, maxBytes: number) => import("./core.js").Files} */
export const designFilesOf = (design, maxBytes) => forCore(designListOf(design), maxBytes);

/**
 * The options, with any mapping as a file.
 * @param {{ mapping?: any }} options
 * @param {number} maxBytes
 */
export function withMappingFile({ mapping, ...options }, maxBytes) {
  if (mapping === undefined) return options;
  const file =
    mapping.data === undefined
      ? { name: "", data: bytesOf(mapping) ?? jsonBytes(mapping, "the mapping") }
      : namedFile(mapping);
  return { ...options, mapping: forCore([file], maxBytes)[0] };
}
