// Steps a run to its end, and keeps the caller informed on the way.
import { asCapscaleError, unwrap } from "./errors.js";
import { designFilesOf, jsonBytes } from "./input.js";

/** @typedef {import("./core.js").Job} Job */
/** @typedef {import("./index.js").Result} Result */

/** Shorter makes a signal heard sooner; each pause costs a turn of the event loop. */
const MILLISECONDS_BETWEEN_PAUSES = 20;

/**
 * Lets timers and messages through. Browsers delay a nested timer, and WebKit holds a worker's
 * message to itself until the page's thread is free, so the first of the two to arrive counts.
 */
function pause() {
  return new Promise((resolve) => {
    const { setImmediate } = /** @type {any} */ (globalThis);
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    const resume = () => {
      clearTimeout(timer);
      resolve(port1.close());
    };
    const timer = setTimeout(resume);
    port1.onmessage = resume;
    port2.postMessage(null);
  });
}

/** @type {(job: Job, withIterations: boolean) => Result} */
const resultOf = (job, withIterations) => JSON.parse(unwrap(job.result(withIterations)));

/** @param {Job} job */
function salvaged(job) {
  try {
    return resultOf(job, true);
  } catch {
    return undefined;
  }
}

/**
 * A callback's exception must not unwind the core. It stops the run, and is handed back to be thrown.
 * @param {Job} job
 * @param {"solve" | "bound" | "evaluate" | "variant"} goal
 * @param {import("./index.js").SolveOptions} options
 * @param {string[]} notices The reader's.
 * @param {number} maxFileBytes
 * @returns {Promise<{ result: Result } | { thrown: unknown }>}
 */
export async function runToEnd(job, goal, options, notices, maxFileBytes) {
  const { signal, onIteration, onDesign, onNotice, peerDesigns, nextCapacity } = options;
  /** @type {{ thrown: unknown } | undefined} */
  let failure;
  let announced = Infinity;
  /** Each poll may bring the same designs again. */
  const routed = new Set();

  /** @param {() => void} callbacks */
  function callOut(callbacks) {
    try {
      if (!failure) callbacks();
    } catch (thrown) {
      failure = { thrown };
    }
    if (failure || signal?.aborted) job.stop();
  }

  function announceDesign() {
    if (!onDesign || job.upperBound() >= announced) return;
    announced = job.upperBound();
    const { iterations: _, ...soFar } = resultOf(job, false);
    onDesign(soFar);
  }

  function correspond() {
    for (const letter of options.peerLetters?.() ?? []) {
      if (letter?.bytes instanceof Uint8Array) unwrap(job.receive(letter.bytes));
    }
    if (!options.onLetter) return;
    for (const letter of unwrap(job.letters())) options.onLetter(letter);
  }

  function adoptDesigns() {
    for (const design of peerDesigns?.() ?? []) {
      // The starter cannot route one, and a result without a design has nothing to route.
      const lacksFlows =
        !design?.flows?.length && /** @type {any} */ (design)?.upper_bound !== null;
      if (design && lacksFlows && Reflect.has(job, "takeDesign")) adoptWithoutFlows(design);
      else unwrap(job.adopt(jsonBytes(design, "the design")));
    }
  }

  /** A peer's mistake must not end this run. @param {unknown} design */
  function adoptWithoutFlows(design) {
    const text = new TextDecoder().decode(jsonBytes(design, "the design"));
    if (routed.has(text)) return;
    routed.add(text);
    const taken = job.takeDesign(designFilesOf(design, maxFileBytes));
    const unfit = taken instanceof Error && asCapscaleError(taken).kind === "input";
    if (unfit) return onNotice?.(`ignored a peer's design: ${taken.message}`);
    for (const notice of [...unwrap(taken), ...unwrap(job.adoptDesign(false))]) onNotice?.(notice);
  }

  /** @param {string[]} texts */
  function tell(texts) {
    for (const notice of texts) callOut(() => onNotice?.(notice));
  }

  /** @param {string} row */
  function hear(row) {
    callOut(() => {
      announceDesign();
      onIteration?.(JSON.parse(row));
    });
  }

  /** The core refuses NaN, which ends the run at once. @param {number[]} figures */
  function applyRule(...figures) {
    const [arc, capacity, trueCapacity, openness, load, lambda, iteration] = figures;
    let next;
    callOut(() => {
      next = nextCapacity?.({ arc, capacity, trueCapacity, openness, load, lambda, iteration });
    });
    return typeof next === "number" ? next : NaN;
  }

  if (signal) await pause();
  const settings = { ...options, rule: nextCapacity && applyRule };
  const listener = onIteration || onDesign ? hear : undefined;
  if (goal === "evaluate") unwrap(job.startEvaluation(options));
  else if (goal === "variant") unwrap(job.startVariant(options, listener));
  else unwrap(job.start(goal === "bound", settings, listener));
  tell(notices);
  try {
    if (options.start !== undefined) tell(unwrap(job.adoptDesign(true)));
    // Reading and setting up may have taken long.
    let lastPause = signal ? -Infinity : performance.now();
    for (let more = true; more; ) {
      if (performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
        await pause();
        lastPause = performance.now();
      }
      callOut(adoptDesigns);
      callOut(correspond);
      more = unwrap(job.step());
      callOut(announceDesign);
    }
  } catch (cause) {
    // A crash is still thrown, so that its memory is not used again.
    if (failure && asCapscaleError(cause).kind === "input") return failure;
    throw Object.assign(asCapscaleError(cause), { result: salvaged(job) });
  }
  return failure ?? { result: resultOf(job, true) };
}
