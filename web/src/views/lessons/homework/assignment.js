// Each student's own task, drawn from the homework's seed and the student's name.
import { digestOf, hashOf } from "../../../storage/digest.js";
import { answerTo, failedClaims, findings } from "../solving/findings.js";
import { obstacleIn } from "./obstacles.js";

/** @import { Instance } from "capscale" */
/** @import { DesignTask, Homework } from "../../../storage/homework.js" */
/** @import { Lesson } from "../../../storage/lesson.js" */
/** @import { Scope } from "../solving/expression.js" */
/** @import { LessonSolver } from "../solving/findings.js" */
/** @typedef {{kind: "design", hash: string, instance: Instance, target: number}} DesignAssignment */
/** @typedef {{kind: "lesson", hash: string, lesson: Lesson, scope: Scope, isVaried: boolean}} LessonAssignment */

// What follows belongs to version 1 of the format: a change would give students other numbers.
/** How far each draw may move a lesson's numbers. The last leaves them as they are. */
const SPREADS = [0.2, 0.2, 0.2, 0.2, 0.1, 0.1, 0.1, 0.1, 0.05, 0.05, 0.05, 0.02, 0.02, 0.02, 0];
const RIVAL_ITERATIONS = 100;

/** The same student, however the name is spaced or capitalised. @param {string} student */
export const keyOf = (student) => student.normalize("NFKC").replace(/\s/g, "").toLowerCase();

/** @param {DesignTask} task @param {string} key @param {LessonSolver} solver @returns {Promise<DesignAssignment>} */
async function designFor({ recipe, rival }, key, solver) {
  const generated = await solver.generate({ ...recipe, seed: hashOf(key) });
  const { instance, hash } = await solver.read(generated);
  const options = { method: rival, iterations: RIVAL_ITERATIONS };
  const { result, error } = await solver.run(instance, options);
  if (error || result?.upper_bound == null) throw error ?? new Error(`${rival} found no design`);
  return { kind: "design", hash, instance, target: result.upper_bound };
}

/** Moves fixed costs and capacities. Whole numbers stay whole. @param {Lesson} lesson @param {string} key @param {number} spread */
function varied(lesson, key, spread) {
  /** @param {number | null} value @param {string} place */
  const moved = (value, place) => {
    if (!value || spread === 0) return value;
    const exact = value * (1 + spread * (hashOf(`${key} ${place}`) / 2 ** 31 - 1));
    return Number.isInteger(value) ? Math.round(exact) : Number(exact.toPrecision(3));
  };
  const arcs = /** @type {Instance["arcs"] | undefined} */ (lesson.instance.arcs)?.map(
    (arc, index) => ({
      ...arc,
      fixed_cost: moved(arc.fixed_cost, `fixed ${index}`),
      capacity: moved(arc.capacity, `capacity ${index}`),
    }),
  );
  return { ...lesson, instance: { ...lesson.instance, arcs } };
}

/** @param {Lesson} lesson */
export const questionsOf = ({ steps }) => steps.flatMap(({ question }) => question ?? []);

/** The first draw of which the lesson's words are still true.
 * @param {Lesson} original @param {string} key @param {number[]} spreads @param {LessonSolver} solver
 * @returns {Promise<LessonAssignment>} */
async function lessonFor(original, key, spreads, solver) {
  let fault;
  for (const [draw, spread] of spreads.entries()) {
    const lesson = varied(original, `${key} ${draw}`, spread);
    try {
      const scope = await findings(lesson, solver);
      for (const question of questionsOf(lesson)) answerTo(question, scope);
      if (spread > 0 && lesson.steps.some((step) => failedClaims(step, scope).length > 0)) continue;
      const { hash } = await solver.read(scope.instance);
      const isVaried = digestOf(lesson.instance) !== digestOf(original.instance);
      return { kind: "lesson", hash, lesson, scope, isVaried };
    } catch (error) {
      fault = error;
    }
  }
  throw fault;
}

/**
 * @param {Homework} homework @param {string} student @param {LessonSolver} solver
 * @param {string} [begunOn] the hash of the instance that the student has worked on, if any
 */
export async function assignmentFor({ seed, task }, student, solver, begunOn) {
  const key = `${seed} ${keyOf(student)}`;
  if (task.kind === "design") return designFor(task, key, solver);
  const obstacle = obstacleIn(task.lesson);
  const assignment = await lessonFor(task.lesson, key, obstacle ? [0] : SPREADS, solver);
  if (!obstacle || obstacle === "networks" || !begunOn || begunOn === assignment.hash) {
    return assignment;
  }
  // An earlier release varied such lessons too, and work that was begun there still counts.
  const earlier = await lessonFor(task.lesson, key, SPREADS, solver);
  return earlier.hash === begunOn ? earlier : assignment;
}

/** Within the solver's rounding. @param {number} cost @param {number} target */
export const meets = (cost, target) => cost <= target + 1e-6 * Math.abs(target);
