// What a worker does with its solver. It serves one call at a time: see pool.js.
/** @import { Design, DetailedIteration, Letter, Solver } from "capscale" */
/** @import { Step } from "../model/types" */
import { packDetail } from "../model/packing.js";
import { withRuleParsed } from "../model/rule.js";

/** Longer batches cost the page less; shorter ones look more alive. */
const BATCH_MILLISECONDS = 60;
/** Bounds the time that the page needs to take in one message. */
const BATCH_STEPS = 50;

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
    postMessage({ type: "steps", value: steps });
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

/** @param {Solver} solver @param {string} input @param {any} options @param {number} arcCount */
async function stream(solver, input, options, arcCount) {
  const steps = batchedSteps();
  const watched = {
    ...withRuleParsed(options),
    signal: stopper.signal,
    /** @param {DetailedIteration} iteration */
    onIteration: ({ detail, ...row }) =>
      steps.add({ row, detail: detail ? packDetail(detail, arcCount) : null }),
  };
  const solving = {
    ...watched,
    // Sent at once, because a worker that does not answer Stop is ended where it stands.
    onDesign: (/** @type {Design} */ design) => {
      steps.flush();
      postMessage({ type: "design", value: design });
    },
    peerDesigns: () => peerDesigns.splice(0),
    onLetter: (/** @type {Letter} */ letter) => postMessage({ type: "letter", value: letter }),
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

/** @param {Promise<Solver>} loading @param {string} name @param {unknown[]} args */
async function serve(loading, name, args) {
  stopper = new AbortController();
  peerDesigns = [];
  peerLetters = [];
  try {
    const solver = await loading;
    const call = name === "stream" ? stream.bind(null, solver) : Reflect.get(solver, name);
    postMessage({ type: "return", value: await call(...args) });
  } catch (error) {
    const {
      message = String(error),
      kind = "solver",
      place,
      coded,
      result,
    } = /** @type {any} */ (error);
    if (result) postMessage({ type: "design", value: result });
    postMessage({ type: "throw", value: { message, kind, place, coded } });
  }
}

/** @param {Promise<Solver>} loading */
export function serveCalls(loading) {
  addEventListener("message", ({ data }) => {
    if (data.type === "call") serve(loading, data.name, data.args);
    else if (data.type === "stop") stopper.abort();
    else if (data.type === "design") peerDesigns = [data.value];
    else if (data.type === "letter") peerLetters.push(data.value);
  });
}
