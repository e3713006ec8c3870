// What the page says about something that it was sent.
/** @import { Result } from "../../model/types" */
/** @import { Outcome, SentRun } from "./replay.js" */
import { wordFault } from "../../model/lesson-fault.js";
import { boundsAt } from "../../model/trace.js";
import { catalogue } from "../../solver/methods.js";
import { Refusal } from "../../storage/refusal.js";
import { t } from "../../text/messages.js";
import { showNotice } from "../alerts.js";
import { agree } from "./replay.js";

/** @typedef {(() => string) | false} Sentence worded at each showing, to follow the language */

/** @param {Sentence[]} sentences */
export function tell(sentences) {
  const told = sentences.filter((sentence) => sentence !== false);
  if (told.length > 0) showNotice(() => told.map((sentence) => sentence()).join(" "));
}

/**
 * What can be trusted of a reported result.
 * @param {Pick<Result, "upper_bound" | "lower_bound">} result @returns {Sentence[]}
 */
export function aboutReported({ upper_bound: cost, lower_bound: bound }) {
  return [
    cost !== null && (() => t("share.opened.design", { cost })),
    bound !== null && (() => t("share.opened.bound", { bound })),
  ];
}

/**
 * Speaks of the moment on show, which need not be the run's last.
 * @param {SentRun} sent
 * @param {Outcome | null} outcome null if it has not been run here
 * @returns {Sentence[]} nothing, if a run that could be repeated was
 */
export function aboutReplay({ result, moment, design }, outcome) {
  if (!result || (outcome === "same" && !result.interrupted)) return [];
  const versions = { theirs: result.solver_version, ours: catalogue.version };
  const { lower, upper } = boundsAt({ rows: result.iterations, result }, moment.iteration);
  const [verified, bound] = aboutReported({ upper_bound: upper, lower_bound: lower });
  const cost = design?.cost ?? result.upper_bound;
  const key = design ? "share.opened.cheaper" : "share.opened.last_design";
  const isAsShown = upper === null || outcome === "same" || agree(cost, upper);
  return [
    result.interrupted && (() => t("share.opened.interrupted")),
    !result.interrupted && outcome === "differs" && (() => t("share.opened.differs", versions)),
    !result.interrupted && outcome === "stopped" && (() => t("share.opened.stopped")),
    isAsShown ? verified : () => t(key, { cost, upper }),
    outcome === "same" ? bound && (() => t("share.opened.confirmed")) : bound,
  ];
}

/**
 * Words a refusal, or the core's complaint about what was sent. Other faults pass as they are.
 * @template T
 * @param {"link" | "file"} kind
 * @param {Promise<T>} opening
 */
export function withWordedRefusal(kind, opening) {
  return opening.catch((fault) => {
    const refusal = fault?.kind === "input" ? new Refusal("damaged", fault) : fault;
    if (!(refusal instanceof Refusal)) throw fault;
    const sentence = t(`share.refused.${kind}.${refusal.reason}`);
    const [detail] = wordFault(refusal.cause, t).split("\n");
    throw new Error(detail ? `${sentence} ${t("share.refused.detail", { detail })}` : sentence);
  });
}
