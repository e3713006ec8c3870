/** @import { Reading } from "capscale" */
/** @import { Source } from "../../model/types" */
/** @import { Link, Moment } from "../../storage/link.js" */
import { routeOver, solver } from "../../solver/client.js";
import { catalogue, relaxationOf } from "../../solver/methods.js";
import { builtAt, readLink } from "../../storage/link.js";
import published from "../../storage/published-examples.json";
import { Refusal } from "../../storage/refusal.js";
import { readResult } from "../../storage/result.js";
import { t } from "../../text/messages.js";
import { addRun } from "../runs.js";
import { chooseSettings } from "../settings.js";
import { aboutLesson, checkOwnLesson, turnToLine } from "./focus.js";
import { replay } from "./replay.js";
import { reportedResult } from "./reported.js";
import { aboutReplay, tell } from "./sentences.js";
import { pageSettings } from "./stored-settings.js";
import { visit } from "./visit.js";

/** @param {string} fragment */
export async function openLink(fragment) {
  const link = await readLink(fragment, published);
  const { focus, moment } = link;
  checkOwnLesson(focus);
  const chosen = pageSettings(link.settings);
  const reading = await solver.read(await inputOf(link.source));
  const sent = moment && (await sendersResult(link, moment, reading));

  /** @type {Source | undefined} */
  const source = "recipe" in link.source ? { kind: "generated", ...link.source } : undefined;
  visit({ reading, source, settings: chosen, focus, notices: link.notices });
  const lessonNews = aboutLesson(focus);
  tell([lessonNews, ...(sent?.interrupted ? aboutReplay(sent, null) : [])]);
  if (!moment) return;

  const outcome = await replay(chosen, moment);
  if (outcome === "left") return;
  chooseSettings(chosen);
  if (sent && outcome !== "same") addRun(sent, { keep: true, reported: true });
  else turnToLine(focus);
  tell([lessonNews, ...(sent ? aboutReplay(sent, outcome) : [() => t("share.opened.bad_design")])]);
}

/** @param {Link["source"]} source */
async function inputOf(source) {
  if ("instance" in source) return source.instance;
  if (source.recipe.version > catalogue.generatorVersion) throw new Refusal("newer");
  return solver.generate(source.recipe);
}

/**
 * The sender's moment as a result of one iteration. A link has no room for flows, so the design
 * is routed here, and its cost is the one found here.
 * @param {Link} link @param {Moment} moment @param {Reading} reading
 * @returns null if the design does not carry the demands, or refutes the lower bound
 */
async function sendersResult(link, moment, reading) {
  const { instance, hash } = reading;
  const built = builtAt(moment, instance);
  const routing = built && (await routeOver(instance, built));
  if (routing?.cost === null) return null;

  const bounds = { lower_bound: moment.lower, upper_bound: routing?.cost ?? null };
  const row = { ...bounds, iteration: moment.iteration, phase: "reported", seconds: 0 };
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
