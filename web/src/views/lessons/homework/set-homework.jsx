import { useState } from "preact/hooks";
import { catalogue } from "../../../solver/methods.js";
import { useAnswer } from "../../../solver/use-answer.js";
import { openDesk } from "../../../state/desk.js";
import { LARGEST_TASK, LONGEST_NAME, RIVALS, writeHomework } from "../../../storage/homework.js";
import { readNumber } from "../../../text/entries.js";
import { t } from "../../../text/messages.js";
import { methodName } from "../../../text/names.js";
import { Desk, HandOut, ListField, TextField, Trouble } from "../desk/desk.jsx";
import { inLanguage } from "../player/prose.jsx";
import { useSolver } from "../solving/use-solver.js";
import { assignmentFor, questionsOf } from "./assignment.js";
import { obstacleIn } from "./obstacles.js";
import { rememberHomework } from "./records.js";

/** @import { Lesson } from "../../../storage/lesson.js" */

const DESIGN = ":design";
const SIZES = /** @type {const} */ (["nodes", "arcs", "commodities"]);

const firstForm = () => ({
  title: t("homework.first-title"),
  task: DESIGN,
  seed: String(Math.floor(Math.random() * 1e6)),
  nodes: "7",
  arcs: "16",
  commodities: "4",
  costs: "fixed",
  capacity: "tight",
  rival: "weak",
});

/** @type {ReturnType<typeof firstForm> | undefined} Outlives a look at the student's side. */
let lastForm;

/** @param {string} text @param {number} least @param {number} most */
function wholeIn(text, least, most) {
  const { value } = /** @type {{value?: number}} */ (readNumber(text));
  const fits = value !== undefined && Number.isInteger(value) && value >= least && value <= most;
  return fits ? { value } : { fault: t("homework.whole", { least, most }) };
}

/** A lesson on generated networks would take minutes for each student. @param {Lesson} lesson */
const suits = (lesson) =>
  questionsOf(lesson).length > 0 &&
  ![lesson.instance, ...Object.values(lesson.instances ?? {})].some(({ generate }) => generate);

/** @param {{lessons: Map<string, Lesson>}} props */
export function SetHomework({ lessons }) {
  const [form, setForm] = useState(() => lastForm ?? firstForm());
  lastForm = form;
  /** @param {keyof typeof form} name */
  const field = (name) => {
    const change = (/** @type {string} */ value) => setForm({ ...form, [name]: value });
    return { label: t(`homework.${name}`), value: form[name], onInput: change, onChange: change };
  };
  /** @param {string} name @param {string[]} values @returns {[string, string][]} */
  const optionsOf = (name, values) => values.map((each) => [each, t(`homework.${name}.${each}`)]);

  const lesson = lessons.get(form.task);
  const seed = wholeIn(form.seed, 0, 2 ** 32 - 1);
  const sizes = SIZES.map((name) =>
    wholeIn(form[name], name === "nodes" ? 2 : 1, LARGEST_TASK[name]),
  );
  const untitled = form.title.trim() === "";
  const complete = !untitled && [seed, ...(lesson ? [] : sizes)].every(({ fault }) => !fault);

  const solver = useSolver(form);
  // Tried on one student, so that nothing is handed out that cannot be done.
  async function tried() {
    if (!complete) return null;
    const [nodes, arcs, commodities] = sizes.map(({ value }) => value);
    const { costs, capacity, rival } = form;
    const recipe = {
      nodes,
      arcs,
      commodities,
      costs,
      capacity,
      version: catalogue.generatorVersion,
    };
    const task = /** @type {any} */ (
      lesson ? { kind: "lesson", lesson } : { kind: "design", recipe, rival }
    );
    const homework = writeHomework({ title: form.title, seed: seed.value ?? 0, task });
    return { homework, assignment: await assignmentFor(homework, "anyone", solver) };
  }
  const { value: trial, error } = useAnswer(tried, form);
  const homework = trial?.homework;

  /** @type {[string, string][]} */
  const tasks = [...lessons]
    .filter(([, each]) => suits(each))
    .map(([id, { title }]) => [id, t("homework.task.lesson", { title: inLanguage(title) })]);
  return (
    <Desk title={t("desk.set")}>
      <div class="desk-columns">
        <div class="panel stack">
          <TextField
            {...field("title")}
            maxLength={LONGEST_NAME}
            fault={untitled ? t("write.fault.empty") : undefined}
          />
          <ListField {...field("task")} options={[[DESIGN, t("homework.task.design")], ...tasks]} />
          {!lesson && (
            <div class="desk-fields">
              {SIZES.map((name, index) => (
                <TextField key={name} {...field(name)} fault={sizes[index].fault} />
              ))}
              <ListField {...field("costs")} options={optionsOf("costs", ["fixed", "variable"])} />
              <ListField
                {...field("capacity")}
                options={optionsOf("capacity", ["tight", "loose"])}
              />
            </div>
          )}
          {!lesson && (
            <ListField
              {...field("rival")}
              options={RIVALS.map((name) => [name, methodName(name)])}
            />
          )}
          <TextField {...field("seed")} fault={seed.fault} />
          {!lesson && <p class="hint">{t("homework.about.design")}</p>}
          {lesson && trial?.assignment.kind === "lesson" && (
            <p class="hint">
              {t(
                `homework.about.${trial.assignment.isVaried ? "lesson" : (obstacleIn(lesson) ?? "rigid")}`,
              )}{" "}
              {t("homework.about.order")}
            </p>
          )}
        </div>
        <div class="stack">
          {error && <Trouble error={error} />}
          {homework && (
            <div class="panel stack">
              <h3>{t("homework.hand-out")}</h3>
              <HandOut
                name={homework.title}
                file={homework}
                place={{ desk: { name: "homework", file: homework } }}
                hint={t("homework.hand-out.hint")}
                onHandOut={() => rememberHomework(homework)}
              />
              <button type="button" onClick={() => openDesk("homework", homework)}>
                {t("homework.try")}
              </button>
            </div>
          )}
          <p class="banner">{t("homework.cheating")}</p>
        </div>
      </div>
    </Desk>
  );
}
