// What the page says about something that it was sent.
/** @import { Result } from "../../model/types" */
/** @import { Outcome } from "./replay.js" */
import { wordFault } from "../../model/lesson-fault.js";
import { catalogue } from "../../solver/methods.js";
import { Refusal } from "../../storage/refusal.js";
import { t } from "../../text/messages.js";
import { showNotice } from "../alerts.js";

/** @typedef {(() => string) | false} Sentence worded at each showing, to follow the language */

/** @param {Sentence[]} sentences */
export function tell(sentences) {
  const told = sentences.filter((sentence) => sentence !== false);
  if (told.length > 0) showNotice(() => told.map((sentence) => sentence()).join(" "));
}

/** What can be trusted of a reported result. @param {Result} result @returns {Sentence[]} */
export function aboutReported({ upper_bound: cost, lower_bound: bound }) {
  return [
    cost !== null && (() => t("share.opened.design", { cost })),
    bound !== null && (() => t("share.opened.bound", { bound })),
  ];
}

/**
 * @param {Result} sent
 * @param {Outcome | null} outcome null if it has not been run here
 * @returns {Sentence[]} nothing, if a run that could be repeated was
 */
export function aboutReplay(sent, outcome) {
  if (outcome === "same" && !sent.interrupted) return [];
  const versions = { theirs: sent.solver_version, ours: catalogue.version };
  const [design, bound] = aboutReported(sent);
  return [
    sent.interrupted && (() => t("share.opened.interrupted")),
    !sent.interrupted && outcome === "differs" && (() => t("share.opened.differs", versions)),
    !sent.interrupted && outcome === "stopped" && (() => t("share.opened.stopped")),
    design,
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
