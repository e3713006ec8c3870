/** @import { Params } from "./types" */

/** What is wrong in a lesson file. The page words it by the message `fault.REASON`. */
export class LessonFault extends Error {
  /** @param {string} reason @param {Params} [params] @param {unknown} [cause] what went wrong there */
  constructor(reason, params = {}, cause = undefined) {
    const inner = cause === undefined ? [] : [Object(cause).message];
    super([reason, ...Object.values(params), ...inner].join(": "), { cause });
    this.reason = reason;
    this.params = params;
  }
}

/** Puts a field's path or a formula before a fault. @param {string} place @param {unknown} cause */
export const faultAt = (place, cause) => new LessonFault("at", { place }, cause);

/**
 * @param {unknown} error any other than a lesson's keeps its message
 * @param {(key: string, params: Params) => string} say
 * @returns {string}
 */
export function wordFault(error, say) {
  if (!(error instanceof LessonFault)) return Object(error).message ?? String(error);
  const cause = error.cause === undefined ? "" : wordFault(error.cause, say);
  return say(`fault.${error.reason}`, { ...error.params, cause });
}
