// Where the user is looking: the language, the view, the lesson and what is picked out.
/** @import { Instance, Layer } from "../../model/types" */
/** @import { Run } from "../../model/run" */
/** @import { Focus } from "../../storage/fields.js" */
import { failuresOf } from "../../model/design-rules.js";
import { packArcs } from "../../model/packing.js";
import { enclosedLesson } from "../../storage/lesson.js";
import { builtAt, storedBuilt } from "../../storage/link.js";
import { language } from "../../text/language.js";
import { t } from "../../text/messages.js";
import { chartAxis, chooseAxis } from "../chart.js";
import { addToPile, DESKS, desk, leaveDesk, openDesk } from "../desk.js";
import {
  instance,
  selectArc,
  selectCommodity,
  selectedArc,
  selectedCommodity,
  selectedFailure,
  selectFailure,
} from "../instance.js";
import {
  adoptLesson,
  FROM_FILE,
  fromFile,
  hasLesson,
  leaveLesson,
  place,
  resumeLesson,
} from "../lessons.js";
import { setOwnDesign, shownDesign } from "../own-design.js";
import { showView, VIEWS, view } from "../page.js";
import { choosePair, pair } from "../pair.js";
import { pane, showPane } from "../plan-pane.js";
import { chooseRuleMethod, RULE_METHODS, ruleMethod } from "../rule.js";
import { goTo, iteration, layer, line, showLayer } from "../timeline.js";

/** @type {Layer[]} */
const LAYERS = ["relaxation", "tried", "best"];

/** Leaves out what is as usual, to keep links short. @param {Run[]} sent @returns {Focus} */
export function currentFocus(sent) {
  const fromOne = (/** @type {number | null} */ index) => (index === null ? undefined : index + 1);
  return {
    language: language.value,
    view: view.value === "watch" ? undefined : view.value,
    pane: view.value === "plan" ? pane.value : undefined,
    lesson: view.value === "lessons" ? currentLesson() : undefined,
    desk: view.value === "lessons" && !place.value ? currentDesk() : undefined,
    line: line.value ?? undefined,
    layer: layer.value === "relaxation" ? undefined : layer.value,
    arc: fromOne(selectedArc.value),
    commodity: fromOne(selectedCommodity.value),
    failure: fromOne(selectedFailure.value),
    axis: chartAxis.value === "iteration" ? undefined : chartAxis.value,
    pair: currentPair(sent),
    board: view.value === "try" ? currentBoard() : undefined,
  };
}

function currentDesk() {
  if (desk.value?.name !== "rule") return desk.value ?? undefined;
  return { ...desk.value, method: ruleMethod.value };
}

/** @param {Run[]} sent */
function currentPair(sent) {
  const [left, right] = [pair.value.left, pair.value.right]
    .map((chosen) => sent.findIndex(({ id }) => id === chosen))
    .map((index) => (index < 0 ? undefined : index));
  return left === undefined && right === undefined ? undefined : { left, right };
}

function currentBoard() {
  const built = shownDesign.value;
  return storedBuilt({ ...built, open: packArcs(built.open_arcs, instance.value.arcs.length) });
}

/** A teacher's own lesson is in no release, so it travels whole. */
function currentLesson() {
  if (!place.value) return undefined;
  return { ...place.value, file: place.value.id === FROM_FILE ? fromFile.value : undefined };
}

/** @param {Focus} focus */
function lessonIsGone({ lesson }) {
  return lesson !== undefined && !lesson.file && !hasLesson(lesson.id);
}

/** A sentence for the visitor, if one is due. @param {Focus} focus */
export const aboutLesson = (focus) => lessonIsGone(focus) && (() => t("share.opened.lesson_gone"));

/** Throws what is wrong with it. @param {Focus} focus @param {Instance} network */
export function checkFocus({ lesson, board }, network) {
  if (lesson?.file) enclosedLesson(lesson.file);
  if (board) builtAt(board, network);
}

/** @param {Focus} focus */
function turnToDesk({ desk: sent }) {
  const name = DESKS.find((known) => known === sent?.name);
  if (name === "rule") {
    chooseRuleMethod(RULE_METHODS.find((known) => known === sent?.method) ?? RULE_METHODS[0]);
  }
  if (!name) leaveDesk();
  else if (name !== "mark" || !sent?.file) openDesk(name, sent?.file);
  else addToPile([{ name: "link", text: JSON.stringify(sent.file) }]);
}

/** The part that needs no run. @param {Focus} focus */
export function turnTo(focus) {
  const known = VIEWS.find((name) => name === focus.view);
  showView(known && !lessonIsGone(focus) ? known : "watch");
  showPane(focus.pane);
  if (focus.lesson?.file) adoptLesson(focus.lesson.file);
  leaveLesson();
  turnToDesk(focus);
  if (focus.lesson && !lessonIsGone(focus)) resumeLesson(focus.lesson.id, focus.lesson.step);
  selectArc(indexAmong(instance.value.arcs, focus.arc));
  selectCommodity(indexAmong(instance.value.commodities, focus.commodity));
  selectFailure(indexAmong(failuresOf(instance.value), focus.failure));
  chooseAxis(focus.axis === "time" ? "time" : "iteration");
  const built = focus.board && builtAt(focus.board, instance.value);
  if (built) setOwnDesign(built);
}

/** @param {Focus} focus @param {(number | undefined)[]} ids those of the runs sent, once opened */
export function turnToPair({ pair: { left = -1, right = -1 } = {} }, ids) {
  choosePair({ left: ids[left], right: ids[right] });
}

/** The part within the iteration on show. @param {Focus} focus */
export function turnToLine(focus) {
  if (focus.line) goTo(iteration.value, focus.line);
  showLayer(LAYERS.find((name) => name === focus.layer) ?? "relaxation");
}

/** @param {unknown[]} items @param {number} [ordinal] */
function indexAmong(items, ordinal) {
  return ordinal !== undefined && ordinal <= items.length ? ordinal - 1 : null;
}
