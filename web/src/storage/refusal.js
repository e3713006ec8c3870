import { getDotPath, safeParse } from "valibot";

/** @typedef {"cut" | "damaged" | "oversized" | "newer" | "unverified" | "no_instance" | "unsupported"} Reason */

/** Why a link, a saved page or a result does not open. The page words it in the user's language. */
export class Refusal extends Error {
  /**
   * @param {Reason} reason
   * @param {string | Error} [cause] the field at fault, the verifier's finding, or an error to word
   */
  constructor(reason, cause = "") {
    const detail = typeof cause === "string" ? cause : cause.message;
    super(detail ? `${reason}: ${detail}` : reason, { cause });
    this.reason = reason;
    this.detail = detail;
  }
}

/** @param {string} text */
export function parseJson(text) {
  try {
    return /** @type {unknown} */ (JSON.parse(text));
  } catch {
    throw new Refusal("damaged", "JSON");
  }
}

/**
 * Returns the fields of `data` that the schema knows, and no others.
 * @template {import("valibot").GenericSchema} Schema
 * @param {Schema} schema
 * @param {unknown} data
 * @returns {import("valibot").InferOutput<Schema>}
 */
export function checked(schema, data) {
  const parsed = safeParse(schema, data, { abortEarly: true });
  if (!parsed.success) throw new Refusal("damaged", getDotPath(parsed.issues[0]) ?? "");
  return parsed.output;
}

/**
 * Comes before any other check: a later version's fields may look damaged to this one.
 * @param {unknown} data
 * @param {number} latest
 */
export function refuseNewer(data, latest) {
  const { version } = Object(data);
  if (typeof version === "number" && version > latest) throw new Refusal("newer");
}
