// Unlike a result's hash of its instance, this digest also covers names, ids and positions.
import { createHash } from "node:crypto";

/** These keys say nothing of the problem, and a later release may add or raise them. */
const PASSED_OVER = ["version", "distance", "open_today", "node_cost", "units"];

function canonical(_, value) {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return value;
  const keys = Object.keys(value).filter((key) => !PASSED_OVER.includes(key));
  return Object.fromEntries(keys.sort().map((key) => [key, value[key]]));
}

/** @param {string} json An instance. */
export function digestOf(json) {
  const text = JSON.stringify(JSON.parse(json), canonical);
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
