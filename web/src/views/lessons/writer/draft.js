// A draft is a lesson whose texts may still be empty. Each edit gives a new one.
import { validLesson, WRITTEN_VERSION } from "../../../storage/lesson.js";

/** @import { Instance, Layer } from "../../../model/types" */
/** @import { Figure, Lesson, Question, Run, Step } from "../../../storage/lesson.js" */

/**
 * What Watch shows. `run` is null where nothing was run; `tried` is the design tried, if that is shown.
 * @typedef {{instance: Instance, run: Run | null, iteration: number, layer: Layer,
 *   tried: number[] | null}} Moment
 */

/**
 * `spare` holds the parts of a question that are not asked for now, in case they are again.
 * @typedef {Step & {spare?: Partial<Question>}} DraftStep
 */

/** @param {DraftStep} step @returns {Step} */
const withoutSpare = ({ spare: _spare, ...step }) => step;

/** @returns {Lesson} */
export const emptyDraft = () => ({
  format: "capscale-lesson",
  version: WRITTEN_VERSION,
  title: {},
  summary: {},
  instance: {},
  runs: {},
  steps: [],
});

const TEXTS = ["title", "summary", "text", "ask", "explain"];

/** Whether only its words are missing. @param {any} draft */
export function isDraft(draft) {
  const worded = JSON.stringify(
    { ...draft, steps: draft.steps.map(withoutSpare) },
    (key, value) => {
      if (key === "answer") return value || "0";
      return TEXTS.includes(key) ? { en: "…", ...value } : value;
    },
  );
  return draft.steps.length === 0 || Boolean(validLesson(JSON.parse(worded)));
}

/** The name under which `named` holds `value`, which is added if it is new.
 * @template T @param {Record<string, T>} named @param {T} value @param {string} stem */
function entered(named, value, stem) {
  const known = Object.keys(named).find(
    (name) => JSON.stringify(named[name]) === JSON.stringify(value),
  );
  if (known) return known;
  let number = 1;
  while (Object.hasOwn(named, stem + number)) number++;
  named[stem + number] = value;
  return stem + number;
}

/** @param {Lesson} draft @param {Moment} moment @returns {Lesson} */
export function withMoment(draft, { instance, run, iteration, layer, tried }) {
  const isFirst = draft.steps.length === 0;
  const main = isFirst ? { ...instance } : draft.instance;
  const [runs, instances] = isFirst ? [{}, {}] : [{ ...draft.runs }, { ...draft.instances }];
  const isMain = JSON.stringify(main) === JSON.stringify(instance);
  const on = isMain ? undefined : entered(instances, { ...instance }, "network");
  /** @param {Run} each */
  const nameOf = (each) => entered(runs, { ...each, instance: on }, "run");

  /** @returns {Figure} */
  function network() {
    const kind = "network";
    if (!run) return { kind, instance: on, label: "costs" };
    if (layer === "relaxation") return { kind, run: nameOf(run), iteration, label: "openness" };
    if (tried) return { kind, run: nameOf({ route: JSON.stringify(tried) }), label: "flow" };
    const soFar = run.solve ? { solve: { ...run.solve, iterations: iteration } } : run;
    return { kind, run: nameOf(soFar), label: "flow" };
  }
  /** @type {Figure[]} */
  const charts = run ? [{ kind: "chart", run: nameOf(run), iteration }] : [];
  const step = { title: {}, text: {}, show: [network(), ...charts] };
  const facts = isFirst ? undefined : draft.facts;
  return { ...draft, instance: main, instances, runs, facts, steps: [...draft.steps, step] };
}

/** @param {DraftStep} step @param {"none" | "number" | "choices"} kind @returns {DraftStep} */
export function askingFor(step, kind) {
  const spare = { ...step.spare, ...step.question };
  const blanks = ["true", "false"].map((when) => ({ text: {}, when }));
  const { ask = {}, explain = {}, show, answer = "", within, choices = blanks } = spare;
  const question = {
    none: undefined,
    number: { ask, explain, show, answer, within },
    choices: { ask, explain, show, choices },
  }[kind];
  return { ...step, question, spare };
}

/** Formulas for the numbers of a step's moment, by what they are. @param {Step} step */
export function valuesOf({ show }) {
  const figures = show.flatMap((figure) => ("run" in figure && figure.run ? [figure] : []));
  const figure = figures.find((each) => Object(each).iteration) ?? figures[0];
  if (!figure) return {};
  const { run, iteration } = Object(figure);
  if (!iteration) return { cost: `${run}.cost` };
  const row = `${run}.iterations[${iteration}]`;
  return {
    upper: `${row}.upper_bound`,
    lower: `${row}.lower_bound`,
    relaxation: `${row}.relaxation`,
    fractional: `count(${row}.openness > 0 && ${row}.openness < 1)`,
    openness: `${row}.openness[1]`,
    cost: `${run}.cost`,
  };
}

/** Without the runs and networks that only deleted steps used. @param {Lesson} draft @returns {Lesson} */
export function finished(draft) {
  const steps = draft.steps.map(withoutSpare);
  const uses = JSON.stringify([
    steps,
    draft.facts,
    Object.values(draft.runs).map(({ route }) => route),
  ]);
  const words = new Set(uses.match(/\w+/g));
  const runs = Object.entries(draft.runs).filter(([name]) => words.has(name) || /\W/.test(name));
  const instances = Object.entries(draft.instances ?? {}).filter(
    ([name]) => words.has(name) || runs.some(([, run]) => run.instance === name),
  );
  const summary = { ...draft.title, ...draft.summary };
  const whole = {
    ...draft,
    summary,
    steps,
    runs: Object.fromEntries(runs),
    instances: Object.fromEntries(instances),
  };
  return JSON.parse(JSON.stringify(whole));
}
