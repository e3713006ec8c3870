/** @import { Reading } from "capscale" */
/** @import { Source } from "../../model/types" */
/** @import { Link, Moment } from "../../storage/link.js" */
/** @import { SentRun } from "./replay.js" */
import { routeOver, solver } from "../../solver/client.js";
import { catalogue, hasUnknownRule, relaxationOf } from "../../solver/methods.js";
import { builtAt, readLink } from "../../storage/link.js";
import { Refusal } from "../../storage/refusal.js";
import { readResult } from "../../storage/result.js";
import { aboutLesson, checkFocus } from "./focus.js";
import { exceeds, reportedResult } from "./reported.js";
import { restoreRuns } from "./restore-runs.js";
import { checkedStudy } from "./sent-study.js";
import { aboutReplay, tell } from "./sentences.js";
import { pageSettings } from "./stored-settings.js";
import { visit } from "./visit.js";

/** @param {string} fragment */
export async function openLink(fragment) {
  const { default: published } = await import("../../storage/published-examples.json");
  const link = await readLink(fragment, published);
  const { focus, settings, moment, before = [], after = [] } = link;
  const chosen = pageSettings(settings);
  const reading = await solver.read(await inputOf(link.source));
  checkFocus(focus, reading.instance);
  const openStudy = await checkedStudy(link.study, reading.instance);
  const sent = await Promise.all(
    (moment ? [...before, { settings, moment }, ...after] : []).map((run) =>
      sentRun({ ...link, ...run }, reading),
    ),
  );
  const shown = moment ? before.length : null;

  /** @type {Source | undefined} */
  const source = "recipe" in link.source ? { kind: "generated", ...link.source } : undefined;
  visit({ reading, source, settings: chosen, focus, notices: link.notices, openStudy });
  // Such a run may take long to repeat, so its figures are told at once.
  tell([
    aboutLesson(focus),
    ...(moment?.interrupted ? aboutReplay(sent[before.length], null) : []),
  ]);
  await restoreRuns(sent, shown, focus);
}

/** @param {Link["source"]} source */
async function inputOf(source) {
  if ("instance" in source) return source.instance;
  if (source.recipe.version > catalogue.generatorVersion) throw new Refusal("newer");
  return solver.generate(source.recipe);
}

/** @param {Link & {moment: Moment}} link @param {Reading} reading @returns {Promise<SentRun>} */
async function sentRun(link, reading) {
  const { moment } = link;
  const settings = pageSettings(link.settings);
  const result = await sendersResult(link, moment, reading);
  const [cost, upper_bound] = [result?.upper_bound, result?.iterations[0]?.upper_bound];
  const design =
    result && cost != null && upper_bound != null ? { ...result, upper_bound, cost } : null;
  return { settings: hasUnknownRule(link.settings) ? null : settings, moment, result, design };
}

/**
 * The sender's moment as a result of one iteration. A link has no room for flows, so the design
 * is routed here, and its cost is the one found here. A heuristic's flows may have cost more: the
 * iteration keeps the sender's upper bound wherever the design vouches for it.
 * @param {Link} link @param {Moment} moment @param {Reading} reading
 * @returns null if the design does not carry the demands, or refutes the lower bound
 */
async function sendersResult(link, moment, reading) {
  const { instance, hash } = reading;
  const built = builtAt(moment, instance);
  const routed = built && (await routeOver(instance, built));
  if (routed?.infeasibility) return null;
  // Under rules the time may run out, which shows no fault in the design.
  const routing = routed?.cost === null ? null : routed;

  const bounds = { lower_bound: moment.lower, upper_bound: routing?.cost ?? null };
  const isVouched = routing && !exceeds(routing.cost, moment.upper);
  const upper_bound = isVouched ? moment.upper : bounds.upper_bound;
  const row = {
    ...bounds,
    upper_bound,
    iteration: moment.iteration,
    phase: "reported",
    seconds: 0,
  };
  const relaxation = relaxationOf(link.settings.method) ?? undefined;
  const method = relaxation ?? link.settings.method;
  const stored = readResult({
    ...routing,
    ...bounds,
    format: "capscale-result",
    version: instance.version,
    instance_hash: hash,
    solver_version: link.solver,
    method,
    relaxation,
    settings: { ...link.settings, method },
    status: "unknown",
    interrupted: moment.interrupted,
    seconds: 0,
    iterations: moment.iteration > 0 ? [row] : [],
  });
  return reportedResult(reading, stored).catch((fault) => {
    if (fault instanceof Refusal) return null;
    throw fault;
  });
}
