// What a worker does with its solver. It serves one call at a time: see pool.js.
/** @import { Design, DetailedIteration, Letter, Solver } from "capscale" */
/** @import { Step } from "../model/types" */
import { packDetail } from "../model/packing.js";
import { withRuleParsed } from "../model/rule.js";

/** Longer batches cost the page less; shorter ones look more alive. */
const BATCH_MILLISECONDS = 60;
/** Bounds the time that the page needs to take in one message. */
const BATCH_STEPS = 50;

/**
 * A call's line to the page.
 * @typedef {object} Line
 * @property {AbortSignal} signal
 * @property {(type: string, value: unknown) => void} tell
 * @property {(name: string, value?: unknown) => Promise<any>} ask for one of supplies.js
 */
/** @typedef {Record<string, (solver: Solver, line: Line, ...args: any[]) => Promise<unknown>>} Calls */

/** @type {Line["tell"]} */
const tell = (type, value) => postMessage({ type, value });

/** @type {((value: unknown) => void) | undefined} */
let onSupply;
/** @type {Line["ask"]} */
const ask = (name, value) =>
  new Promise((resolve) => {
    onSupply = resolve;
    tell("ask", { name, value });
  });

let stopper = new AbortController();
/** @type {Design[]} */
let peerDesigns = [];
/** @type {Letter[]} */
let peerLetters = [];

function batchedSteps() {
  /** @type {Step[]} */
  let steps = [];
  let sentAt = Number.NEGATIVE_INFINITY;
  const flush = () => {
    if (steps.length === 0) return;
    tell("steps", steps);
    steps = [];
    sentAt = performance.now();
  };
  /** @param {Step} step */
  const add = (step) => {
    steps.push(step);
    if (steps.length >= BATCH_STEPS || performance.now() - sentAt > BATCH_MILLISECONDS) flush();
    else if (steps.length === 1) setTimeout(flush, BATCH_MILLISECONDS);
  };
  return { add, flush };
}

/** @param {Solver} solver @param {Line} line @param {string} input @param {any} options @param {number} arcCount */
async function stream(solver, { signal }, input, options, arcCount) {
  const steps = batchedSteps();
  const watched = {
    ...withRuleParsed(options),
    signal,
    /** @param {DetailedIteration} iteration */
    onIteration: ({ detail, ...row }) =>
      steps.add({ row, detail: detail ? packDetail(detail, arcCount) : null }),
  };
  const solving = {
    ...watched,
    // Sent at once, because a worker that does not answer Stop is ended where it stands.
    onDesign: (/** @type {Design} */ design) => {
      steps.flush();
      tell("design", design);
    },
    peerDesigns: () => peerDesigns.splice(0),
    onLetter: (/** @type {Letter} */ letter) => tell("letter", letter),
    peerLetters: () => peerLetters.splice(0),
  };
  try {
    const run = options.relaxation ? solver.bound(input, watched) : solver.solve(input, solving);
    // The page has every row already.
    return { ...(await run), iterations: [] };
  } finally {
    steps.flush();
  }
}

/** @type {Calls[string]} */
const costs = async (solver, _, input, design) => (await solver.overview(input, design)).costs;

/** @param {Promise<Solver>} loading @param {Calls} calls @param {string} name @param {unknown[]} args */
async function serve(loading, calls, name, args) {
  stopper = new AbortController();
  peerDesigns = [];
  peerLetters = [];
  try {
    const solver = await loading;
    const line = { signal: stopper.signal, tell, ask };
    const call = calls[name]?.bind(null, solver, line) ?? Reflect.get(solver, name);
    tell("return", await call(...args));
  } catch (error) {
    const {
      message = String(error),
      kind = "solver",
      place,
      coded,
      result,
    } = /** @type {any} */ (error);
    if (result) tell("design", result);
    tell("throw", { message, kind, place, coded });
  }
}

/** @param {Promise<Solver>} loading @param {Calls} [more] */
export function serveCalls(loading, more) {
  addEventListener("message", ({ data }) => {
    if (data.type === "call") serve(loading, { stream, costs, ...more }, data.name, data.args);
    else if (data.type === "stop") stopper.abort();
    else if (data.type === "supply") onSupply?.(data.value);
    else if (data.type === "design") peerDesigns = [data.value];
    else if (data.type === "letter") peerLetters.push(data.value);
  });
}
