// Which of a lesson's networks its figures show.
import { evaluate } from "./expression.js";

/** @import { Instance } from "../../../model/types" */
/** @import { Figure, Lesson, Run } from "../../../storage/lesson.js" */
/** @import { Scope } from "./expression.js" */

/** A run's name stands for the instance that it solved, whose demands may be multiplied.
 * @param {{kind?: string, run?: string, instance?: string}} figure @param {Scope} scope @returns {Instance} */
export function instanceOf({ run, instance: name }, scope) {
  // A sweep is a list of runs.
  if (run) return [evaluate(run, scope)].flat()[0].instance;
  if (!name) return scope.instance;
  const ofRun = Object.hasOwn(scope.instances, name) ? undefined : scope[name]?.instance;
  return ofRun ?? evaluate(`instances.${name}`, scope);
}

/** Routing, variants and GLPK's own search have no iterations to watch. @param {Run} run */
const hasIterations = ({ solve, bound }) => Boolean(solve ?? bound) && solve?.method !== "exact";

/**
 * The network of the first figure that has one, and the run to watch on it: the figure's own, or
 * else the first on that network, or else the lesson's first.
 * @param {Lesson} lesson @param {Figure[]} figures @param {Scope} scope
 * @returns {{instance: Instance, run?: Run}}
 */
export function subjectOf({ runs }, figures, scope) {
  const figure = figures.find(({ kind }) => kind !== "bars" && kind !== "table");
  const instance = instanceOf(figure ?? {}, scope);
  const names = Object.keys(runs).filter((name) => hasIterations(runs[name]));
  const name =
    names.find((each) => each === Object(figure).run) ??
    names.find((each) => scope[each].instance === instance) ??
    names[0];
  return { instance, run: runs[name] };
}
