/** @import { Result } from "../../model/types" */
import { inEnglish, noticesOf } from "../../model/notices.js";
import { source } from "../../state/instance.js";
import { runInstance } from "../../state/runs.js";

/**
 * With the instance inside, the file can be opened and verified alone. The run began from that
 * instance, and so never heard the notices of the user's files.
 * @param {Result} result
 */
export function resultText(result) {
  const notices = noticesOf(source.value).map(inEnglish);
  return JSON.stringify({ ...result, notices, instance: runInstance.value });
}
