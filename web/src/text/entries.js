// What may be typed into a field. A reader gives a value, or the key of a message that says why not.

/** @template T @typedef {(text: string) => { value: T } | { fault: string }} Reader */

// The solver's own range for a number that is not 0.
const SMALLEST = 1e-30;
const LARGEST = 1e30;

/** A Japanese keyboard types full-width digits. @param {string} text */
const plain = (text) => text.normalize("NFKC").trim();

/** A comma is refused: "1,500" has two readings. @type {Reader<number>} */
export function readNumber(text) {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain(text))) return { fault: "number" };
  const value = Number(plain(text));
  const size = Math.abs(value);
  return size > LARGEST || (size > 0 && size < SMALLEST) ? { fault: "range" } : { value };
}

/** @type {Reader<number>} */
export function readAmount(text) {
  const entry = readNumber(text);
  return "value" in entry && entry.value < 0 ? { fault: "negative" } : entry;
}

/** @type {Reader<number | null>} */
export function readCapacity(text) {
  if (/^(inf|∞)$/i.test(plain(text))) return { value: null };
  const entry = readAmount(text);
  return "fault" in entry && entry.fault === "number" ? { fault: "capacity" } : entry;
}

/** @param {number} least @param {number} most @param {string} fault @returns {Reader<number>} */
const within = (least, most, fault) => (text) => {
  const entry = readNumber(text);
  return "value" in entry && (entry.value < least || entry.value > most) ? { fault } : entry;
};

export const readLatitude = within(-90, 90, "latitude");
/** Some maps count eastwards all the way round. */
export const readLongitude = within(-180, 360, "longitude");

/** An empty field is no value at all. @template T @param {Reader<T>} read @returns {Reader<T | undefined>} */
export const orBlank = (read) => (text) => (plain(text) ? read(text) : { value: undefined });

/** @type {Reader<number>} */
export function readCount(text) {
  const entry = readAmount(text);
  const isWhole = "value" in entry && Number.isInteger(entry.value) && entry.value < 2 ** 31;
  return isWhole ? entry : { fault: "whole" };
}

/** @param {string[]} names of all nodes @param {string} own @returns {Reader<string>} */
export const newName = (names, own) => (text) => {
  const value = text.trim();
  if (value === "") return { fault: "empty" };
  return value !== own && names.includes(value) ? { fault: "taken" } : { value };
};

/** @param {string[]} names of all nodes @returns {Reader<string>} */
export const knownName = (names) => (text) => {
  const value = [text, text.trim()].find((name) => names.includes(name));
  return value === undefined ? { fault: "unknown" } : { value };
};
