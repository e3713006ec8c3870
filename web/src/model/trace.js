// The detail of a run's iterations, within a fixed amount of memory.
/** @import { Detail, PackedDesign, Result, Row } from "./types" */

/** Holds several hundred iterations of the largest Canad instance. */
export const BUDGET_BYTES = 32 * 2 ** 20;
/** About what the browser spends on an object or a typed array, apart from its contents. */
const OVERHEAD_BYTES = 120;

/** @param {unknown} value @returns {number} */
function bytesOf(value) {
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return OVERHEAD_BYTES + value.byteLength;
  return Object.values(value).reduce((sum, part) => sum + bytesOf(part), OVERHEAD_BYTES);
}

/** @param {Row[]} rows */
export const lastIteration = (rows) => rows.at(-1)?.iteration ?? 0;

/**
 * The result has the last word, since a run can improve a bound after its last row. But the one row
 * of a link is what its sender saw, and stands.
 * @param {{rows: Row[], result: Result | null} | null} run @param {number} iteration
 */
export function boundsAt(run, iteration) {
  const { rows = [], result = null } = run ?? {};
  const row = rows.at(0) && rows[iteration - rows[0].iteration];
  const isLast = iteration >= lastIteration(rows) && row?.phase !== "reported";
  const report = isLast && result ? result : row;
  return { lower: report?.lower_bound ?? null, upper: report?.upper_bound ?? null };
}

export class Trace {
  /** @type {Map<number, Detail>} In the order of the iterations. */
  #details = new Map();
  /** @type {PackedDesign[]} Each cheaper than the one before. */
  #designs = [];
  #budget;
  bytes = 0;
  /** Every iteration is kept while this is 1, every second while it is 2, and so on. */
  stride = 1;
  #latest = 0;

  constructor(budget = BUDGET_BYTES) {
    this.#budget = budget;
  }

  /** @param {Row} row @param {Detail} detail */
  add({ iteration, upper_bound }, detail) {
    if (!this.#isDue(this.#latest)) this.#drop(this.#latest);
    this.#latest = iteration;
    this.#details.set(iteration, detail);
    this.bytes += bytesOf(detail);
    if (detail.routed && detail.routed.cost === upper_bound) this.addBest(detail.routed);
    while (this.bytes > this.#budget && this.#details.size > 2) this.#thin();
  }

  /** Several workers report their designs in any order. @param {PackedDesign} design */
  addBest(design) {
    if (this.designCosting(design.cost)) return;
    this.#designs.push(design);
    this.#designs.sort((a, b) => b.cost - a.cost);
    // The designs get a quarter of the budget on top, and the oldest give way.
    const room = Math.max(1, Math.floor(this.#budget / 4 / bytesOf(design)));
    this.#designs = this.#designs.slice(-room);
  }

  /** @param {number} iteration */
  at(iteration) {
    return this.#details.get(iteration) ?? null;
  }

  /** The last iteration up to this one whose detail is kept. @param {number} iteration */
  nearest(iteration) {
    return this.#details.has(iteration) ? iteration : iteration - ((iteration - 1) % this.stride);
  }

  /** The best design at the time when the upper bound was `cost`. @param {number | null} cost */
  designCosting(cost) {
    return this.#designs.find((design) => design.cost === cost) ?? null;
  }

  /** @param {number} iteration */
  #isDue(iteration) {
    return (iteration - 1) % this.stride === 0;
  }

  /** @param {number} iteration */
  #drop(iteration) {
    const detail = this.#details.get(iteration);
    if (detail) this.bytes -= bytesOf(detail);
    this.#details.delete(iteration);
  }

  #thin() {
    this.stride *= 2;
    for (const iteration of this.#details.keys()) {
      if (!this.#isDue(iteration) && iteration !== this.#latest) this.#drop(iteration);
    }
  }
}
