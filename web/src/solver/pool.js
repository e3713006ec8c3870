// Each call has a worker to itself, so that one can be ended without harm to the others.
import { said, whenSayable } from "../text/core-messages.js";
import { t } from "../text/messages.js";
import { supply } from "./supplies.js";
import { stopped } from "./turns.js";
import { workerKindFor } from "./workers.js";

/** A spare worker saves loading the solver, but holds the memory of its largest run. */
const SPARE_WORKERS = 2;
/** How long a worker that is busy in WebAssembly has to notice Stop. */
const GRACE_MILLISECONDS = 200;

/** @type {Worker[]} */
const spare = [];

/** @param {Worker} worker */
function discard(worker) {
  worker.onmessage = null;
  worker.terminate();
  if (spare.includes(worker)) spare.splice(spare.indexOf(worker), 1);
}

/** @param {Worker} worker */
function release(worker) {
  if (spare.length >= SPARE_WORKERS) return discard(worker);
  worker.onmessage = null;
  worker.onerror = () => discard(worker);
  spare.push(worker);
}

/** @type {WeakMap<Worker, unknown>} */
const kinds = new WeakMap();

/** @param {import("./workers.js").WorkerKind} Kind */
function acquire(Kind) {
  for (const other of spare.filter((worker) => kinds.get(worker) !== Kind)) discard(other);
  const worker = spare.pop() ?? new Kind();
  kinds.set(worker, Kind);
  return worker;
}

/** Its message follows the page's language.
 * @param {{message: string, coded?: import("capscale").Coded}} thrown */
export function solverError({ message, coded = message, ...rest }) {
  const get = () => said(coded);
  const isEnglish = () => get() === (typeof coded === "string" ? coded : coded.text);
  return Object.defineProperties(Object.assign(new Error(), rest, { code: Object(coded).code }), {
    message: { get },
    language: { get: () => (isEnglish() ? "en" : undefined) },
  });
}

/**
 * Starts a call whose turn in queue.js has come. If its worker has to be ended, `answer` rejects with an AbortError.
 * @param {string} name @param {unknown[]} args
 * @param {(type: string, value: any) => void} [onEvent]
 */
export function call(name, args, onEvent) {
  /** @type {Worker | undefined} Absent while its solver is being fetched. */
  let worker;
  let over = false;
  /** @type {(error: Error) => void} */
  let fail;

  /** @type {Promise<any>} */
  const answer = new Promise((resolve, reject) => {
    fail = (error) => {
      if (over) return;
      over = true;
      // After anything but bad input, the state of the worker is unknown.
      if (worker) ("kind" in error && error.kind === "input" ? release : discard)(worker);
      reject(error);
    };
    /** @param {Worker} own */
    const begin = (own) => {
      worker = own;
      own.onerror = (event) => {
        event.preventDefault();
        fail(Object.assign(new Error(t("alert.worker-died")), { kind: "solver" }));
      };
      own.onmessage = ({ data: { type, value } }) => {
        if (type === "throw") return whenSayable().then(() => fail(solverError(value)));
        if (type === "ask") return supply(value).then((given) => send("supply", given));
        if (type !== "return") return onEvent?.(type, value);
        over = true;
        release(own);
        resolve(value);
      };
      own.postMessage({ type: "call", name, args });
    };
    workerKindFor(name, args)
      .then((Kind) => over || begin(acquire(Kind)))
      .catch(fail);
  });

  /** @param {string} type @param {unknown} [value] */
  const send = (type, value) => {
    if (!over) worker?.postMessage({ type, value });
  };
  const stop = () => {
    const giveUp = () => fail(stopped());
    if (!worker) return giveUp();
    send("stop");
    setTimeout(giveUp, GRACE_MILLISECONDS);
  };
  return { answer, send, stop };
}
