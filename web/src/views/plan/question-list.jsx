/** @import { StudyVariant } from "capscale" */
/** @import { Question } from "./questions.js" */
import { useId, useState } from "preact/hooks";
import { featuresOf } from "../../model/network.js";
import { instance } from "../../state/instance.js";
import { entries, makeBaseline, selected, study } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { Form } from "../../ui/form.jsx";
import { ask } from "./asking.js";
import { hasFixedDesign, nameOfPart, traitsOf } from "./changes.js";
import { questionsFor } from "./questions.js";
import { VariantSelect } from "./variant-select.jsx";

const GROUPS = /** @type {const} */ (["design", "events", "curves"]);

/** @param {{id: string, onSubmit: (data: FormData) => void, lead?: preact.ComponentChildren, children?: preact.ComponentChildren}} props */
function Card({ id, onSubmit, lead, children }) {
  const title = t(`planner.question.${id}`);
  const hint = useId();
  return (
    <Form class="question" onSubmit={onSubmit}>
      <strong>{title}</strong>
      <p class="hint" id={hint}>
        {t(`planner.question.${id}.hint`)}{" "}
        {id.startsWith("each-") &&
          featuresOf(instance.value).penalty &&
          t("planner.failures.penalty")}
      </p>
      {lead}
      <div class="question-fields">
        {children}
        <button
          type="submit"
          aria-label={t("planner.add.named", { title })}
          aria-describedby={hint}
        >
          {t("planner.add")}
        </button>
      </div>
    </Form>
  );
}

/** @param {{question: Question, onAsk: (variants: StudyVariant[]) => void, lead?: preact.ComponentChildren}} props */
function QuestionCard({ question: { id, fields = [], choices, variants }, onAsk, lead }) {
  return (
    <Card
      id={id}
      lead={lead}
      onSubmit={(data) => onAsk(variants(data.getAll("value").map(Number)))}
    >
      {fields.map(({ label, value, min, max, whole }) => (
        <label key={label} class="field">
          {t(`planner.field.${label}`)}
          <input
            type="number"
            name="value"
            required
            {...{ min, max }}
            step={whole ? 1 : "any"}
            defaultValue={String(value)}
          />
        </label>
      ))}
      {choices && (
        <label class="field">
          {t("planner.field.lost")}
          <select name="value">
            {choices.map((name, index) => (
              <option key={index} value={index}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
    </Card>
  );
}

/** It names the design that it adds to. @param {{first: string, onAsk: (variants: StudyVariant[]) => void}} props */
function UpgradeCard({ first, onAsk }) {
  const [chosen, setChosen] = useState(first);
  const among = entries.value.filter(({ result }) => result?.state !== "infeasible");
  const base = among.find(({ name }) => name === chosen) ?? among[0];
  const question =
    base && questionsFor(instance.value, base.variant).find(({ id }) => id === "upgrade");
  if (!question) return null;
  const lead = (
    <VariantSelect
      label={t("planner.field.design")}
      value={base.name}
      among={among}
      onChange={setChosen}
    />
  );
  return <QuestionCard {...{ question, onAsk, lead }} />;
}

/** Where the files do not say which sites are open today, the user ticks them. @param {{onDone: () => void}} props */
function Today({ onDone }) {
  const { sites, knowsToday } = traitsOf(instance.value);
  const name = t("planner.name.today");
  if (study.value.variants.some((variant) => variant.today || variant.name === name)) return null;
  if (!knowsToday && sites.length === 0) return null;
  /** @param {FormData} data */
  function onSubmit(data) {
    const ticked = data.getAll("site");
    /** @param {boolean} isOpen */
    const named = (isOpen) =>
      sites
        .filter((site) => ticked.includes(site.name) === isOpen)
        .map((site) =>
          nameOfPart(instance.value, { node: instance.value.nodes.indexOf(site) + 1 }),
        );
    ask(knowsToday ? { name, today: true } : { name, open: named(true), close: named(false) });
    makeBaseline(study.value.variants.length - 1);
    onDone();
  }
  return (
    <Card id={knowsToday ? "today" : "today-sites"} onSubmit={onSubmit}>
      {!knowsToday && (
        <div class="ticks">
          {sites.map((site) => (
            <label key={site.name}>
              <input type="checkbox" name="site" value={site.name} /> {site.name}
            </label>
          ))}
        </div>
      )}
    </Card>
  );
}

/** @param {{only?: Question["group"], onDone?: () => void, children?: preact.ComponentChildren}} props */
export function QuestionList({ only, onDone = () => {}, children }) {
  const [chosen, setChosen] = useState("");
  const all = entries.value;
  const base =
    all.find(({ name }) => name === chosen) ??
    all.find(
      ({ variant }) => !hasFixedDesign(variant) && variant.name !== t("planner.name.today"),
    ) ??
    all[0];
  if (!base) return null;
  const overview = base.outdated ? undefined : base.result?.overview;
  const questions = questionsFor(instance.value, base.variant, overview);
  /** @param {StudyVariant[]} variants */
  function onAsk(variants) {
    ask(...variants);
    onDone();
  }
  return (
    <>
      <div class="row question-head">
        {all.length > 1 && (
          <VariantSelect
            label={t("planner.base")}
            value={base.name}
            among={all}
            onChange={setChosen}
          />
        )}
        {children}
      </div>
      {!only && <Today onDone={onDone} />}
      <div class="question-groups" key={`${base.name} ${Boolean(overview)}`}>
        {(only ? [only] : GROUPS).map((group) => {
          const own = questions.filter((question) => question.group === group);
          return (
            own.length > 0 && (
              <section key={group}>
                <h3 class="plan-caption">{t(`planner.group.${group}`)}</h3>
                <div class="question-cards">
                  {own.map((question) =>
                    question.id === "upgrade" ? (
                      <UpgradeCard key={chosen} first={chosen || selected.value} onAsk={onAsk} />
                    ) : (
                      <QuestionCard key={question.id} question={question} onAsk={onAsk} />
                    ),
                  )}
                </div>
              </section>
            )
          );
        })}
      </div>
    </>
  );
}
