/**
 * @param {"input" | "solver"} kind
 * @param {string} message
 * @param {ErrorOptions} [options]
 * @returns {import("./index.js").CapscaleError}
 */
export function errorOf(kind, message, options) {
  return Object.assign(new Error(message, options), { kind });
}

/**
 * What the core did not return as a value is a trap, or JavaScript's own memory running out.
 * @param {unknown} cause
 * @returns {import("./index.js").CapscaleError}
 */
export function asCapscaleError(cause) {
  if (cause instanceof Error && "kind" in cause) return /** @type {any} */ (cause);
  return errorOf("solver", `the solver crashed: ${cause}`, { cause });
}

/**
 * The core returns its errors; this throws them.
 * @template Value
 * @param {Value} answer
 */
export function unwrap(answer) {
  if (answer instanceof Error) throw answer;
  return /** @type {Exclude<Value, Error>} */ (answer);
}

/**
 * A user's value, as a message shows it.
 * @param {unknown} value
 */
export function shown(value) {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
