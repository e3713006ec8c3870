// Carries out a lesson's runs. What they find is all that its formulas can see.
import { builtIn } from "../../../model/design.js";
import { conformed } from "../../../model/hand-design.js";
import { faultAt, LessonFault } from "../../../model/lesson-fault.js";
import { hasRules } from "../../../model/network.js";
import { buildingCost, usesByArc } from "../../../model/overview.js";
import { Trace } from "../../../model/trace.js";
import { withOverview } from "../../../solver/overviews.js";
import { routeUnderRules } from "../../../solver/under-rules.js";
import { evaluate, expecting } from "./expression.js";
import { afterLoss, solvedVariant } from "./variants.js";

/** @import { Instance, Overview, Solver } from "capscale" */
/** @import { Detail, Step as Streamed } from "../../../model/types" */
/** @import { Scope } from "./expression.js" */
/** @import { Lesson, Question, Run, Step } from "../../../storage/lesson.js" */
/** @typedef {Pick<Solver, "read" | "route" | "generate" | "verify" | "evaluate" | "overview"> & import("./variants.js").Planner & { run: typeof import("../../../solver/team.js").runTeam }} LessonSolver */

/** @param {Instance} instance @param {number} factor @returns {Instance} */
const withDemands = (instance, factor) => ({
  ...instance,
  commodities: instance.commodities.map((each) => ({ ...each, demand: each.demand * factor })),
});

/** Under the API's names, as plain lists. @param {Detail | null} detail */
function listsOf(detail) {
  /** @param {Float32Array | null | undefined} values */
  const list = (values) => (values ? Array.from(values) : null);
  const flows = detail?.flows;
  return {
    ...detail?.workings,
    openness: list(detail?.openness),
    loads: list(detail?.loads),
    capacities: list(detail?.capacities),
    next_capacities: list(detail?.nextCapacities),
    slopes: list(detail?.slopes),
    next_slopes: list(detail?.nextSlopes),
    flows: Array.from(flows?.amounts ?? [], (amount, i) => ({
      commodity: (flows?.commodities[i] ?? 0) + 1,
      arc: (flows?.arcs[i] ?? 0) + 1,
      amount,
    })),
  };
}

/** @param {Run} run @param {Instance} instance @param {Scope} scope @param {LessonSolver} solver */
async function carryOut(run, instance, scope, solver) {
  if (run.route) {
    const openArcs = evaluate(run.route, scope, expecting.list);
    if (hasRules(instance)) {
      return routeUnderRules(
        solver,
        instance,
        conformed(instance, builtIn({ open_arcs: openArcs })),
      );
    }
    // A design that fails is drawn too.
    return { ...(await solver.route(instance, { openArcs })), open_arcs: openArcs };
  }
  /** @type {Streamed[]} */
  const steps = [];
  const options = { ...run.solve, ...run.bound, detail: true, threads: 1 };
  const { result, error } = await solver.run(instance, options, (more) => steps.push(...more));
  if (error || !result) throw error;
  const trace = new Trace();
  for (const { row, detail } of steps) if (detail) trace.add(row, detail);
  const iterations = steps.map(({ row, detail }) => ({ ...row, ...listsOf(detail) }));
  return { ...result, cost: result.upper_bound, iterations, trace };
}

/** Under the names that lessons use. @param {Instance} instance @param {Overview} [overview] */
function figuresOf(instance, overview) {
  const loads = usesByArc(instance, overview).map(({ load }) => load);
  if (!overview) return { loads, building: null, routing: null };
  const { links: arcs, modules, sites, penalties, flow: routing } = overview.costs;
  const parts = { arcs, modules, sites, penalties };
  return { loads, parts, building: buildingCost(overview.costs), routing };
}

/** @param {string} name @param {Run} run @param {Instance} instance @param {Scope} scope @param {LessonSolver} solver */
async function outcomeOf(name, run, instance, scope, solver) {
  if (run.lose) return afterLoss(run.lose, scope, solver);
  if (run.variant) return solvedVariant({ ...run.variant, name }, instance, solver);
  const found = await withOverview(solver, instance, await carryOut(run, instance, scope, solver));
  return { ...found, ...figuresOf(instance, found.overview), instance };
}

/** @param {Record<string, any>} given an instance, its tables, or the generator's options @param {LessonSolver} solver */
async function instanceFrom(given, solver) {
  const text = given.generate ? await solver.generate(given.generate) : given.tables;
  return (await solver.read(text ?? JSON.stringify(given))).instance;
}

/** @param {Lesson} lesson @param {LessonSolver} solver @param {(done: number) => void} [onRun]
 * @returns {Promise<Scope>} */
export async function findings(lesson, solver, onRun) {
  const instance = await instanceFrom(lesson.instance, solver);
  /** @type {Map<string | undefined, Instance>} */
  const instances = new Map([[undefined, instance]]);
  for (const [name, given] of Object.entries(lesson.instances ?? {})) {
    instances.set(name, await instanceFrom(given, solver));
  }
  /** @type {Scope} */
  const scope = {
    instance,
    instances: Object.fromEntries([...instances].slice(1)),
    arcs: instance.arcs.map((arc) => ({ ...arc, name: `${arc.from}→${arc.to}` })),
    commodities: instance.commodities,
  };
  for (const [index, [name, run]] of Object.entries(lesson.runs).entries()) {
    onRun?.(index);
    const own = instances.get(run.instance);
    if (!own) {
      throw faultAt(`runs.${name}.instance`, new LessonFault("unknown", { name: run.instance }));
    }
    const varied = run.demand_factor ? withDemands(own, run.demand_factor) : own;
    scope[name] = await outcomeOf(name, run, varied, scope, solver).catch((error) => {
      throw faultAt(`runs.${name}`, error);
    });
  }
  for (const [name, formula] of Object.entries(lesson.facts ?? {})) {
    scope[name] = evaluate(formula, scope);
  }
  return scope;
}

/**
 * The index of the choice that holds, or the number asked for.
 * @param {Question} question @param {Scope} scope @returns {number}
 */
export function answerTo(question, scope) {
  if (!question.choices) return evaluate(question.answer ?? "", scope, expecting.number);
  const holding = question.choices.map(({ when }) => evaluate(when, scope, expecting.truth));
  const count = holding.filter(Boolean).length;
  if (count === 1) return holding.indexOf(true);
  const [asked] = Object.values(question.ask);
  throw faultAt(`"${asked}"`, new LessonFault("choices", { holding: count }));
}

/** A figure's iteration may be a formula. @param {{iteration?: number | string}} figure @param {Scope} scope
 * @returns {number | undefined} */
export const iterationOf = ({ iteration }, scope) =>
  typeof iteration === "string" ? evaluate(iteration, scope, expecting.number) : iteration;

/** Enough for an answer given to two decimals. */
const DEFAULT_MARGIN = 0.01;

/** @param {Question} question @param {number} guess @param {Scope} scope */
export function isRight(question, guess, scope) {
  const margin = question.choices ? 0 : (question.within ?? DEFAULT_MARGIN);
  return Math.abs(guess - answerTo(question, scope)) <= margin;
}

/** @param {Step} step @param {Scope} scope */
export function failedClaims(step, scope) {
  return (step.claims ?? []).filter((claim) => !evaluate(claim, scope, expecting.truth));
}
