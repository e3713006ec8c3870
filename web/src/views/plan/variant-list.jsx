// The study's variants, how far each has come, and the ways to add, change and remove them.
/** @import { Entry } from "../../state/study/study.js" */
import { useEffect, useRef, useState } from "preact/hooks";
import {
  canBeBaseline,
  comparison,
  entries,
  goingWith,
  isSolving,
  makeBaseline,
  removeVariant,
  select,
  setTimeLimit,
  solveAll,
  solveNew,
  stopAll,
  study,
  timeLimit,
  undoRemoval,
} from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { Dialog } from "../../ui/dialog.jsx";
import { Icon } from "../../ui/icon.jsx";
import { QuestionList } from "./question-list.jsx";
import { toneOf } from "./reference.js";
import { VariantForm } from "./variant-form.jsx";
import { formatAmount, formatShare, isBusy, signed, stateOf, unbroken } from "./wording.js";

const TIME_LIMITS = [3, 10, 30, 120, 600];

/** @param {{entry: Entry}} props */
function Standing({ entry }) {
  const state = stateOf(entry);
  if (state !== "optimal" && state !== "feasible") return <>{t(`planner.state.${state}`)}</>;
  if (entry === entries.value[0]) return <>{entries.value.length > 1 && t("planner.baseline")}</>;
  const {
    relative_difference: change,
    ranking,
    comparable,
  } = comparison.value.get(entry.name) ?? {};
  if (comparable === false) return <>{t("planner.not-comparable")}</>;
  if (ranking === "overlapping" || ranking === "equal")
    return <>{t(`planner.ranking.${ranking}`)}</>;
  return (
    <span data-ranking={toneOf(entry, ranking)}>
      {change != null && signed(change, formatShare)}
    </span>
  );
}

/** @param {{entry: Entry, isShown: boolean}} props */
function Item({ entry, isShown }) {
  const { name, result, phase, progress } = entry;
  const cost = entry.outdated ? null : result?.upper_bound;
  const item = useRef(/** @type {HTMLButtonElement | null} */ (null));
  useEffect(() => {
    // Only the list may scroll: on a phone, the page would jump away from what was clicked.
    const [button, list] = [item.current, item.current?.closest("ul")];
    if (!isShown || !button || !list) return;
    const top = button.offsetTop;
    list.scrollTop = Math.min(
      top,
      Math.max(list.scrollTop, top + 2 * button.offsetHeight - list.clientHeight),
    );
  }, [isShown]);
  return (
    <button
      ref={item}
      type="button"
      class="variant"
      aria-current={isShown || undefined}
      data-testid="variant"
      data-name={name}
      data-phase={phase}
      data-cost={cost}
      data-state={stateOf(entry)}
      onClick={() => select(name)}
    >
      <span class="variant-name">{unbroken(name)}</span>
      <span class="variant-cost">{cost != null && formatAmount(cost)}</span>
      <span class="variant-standing">
        <Standing entry={entry} />
      </span>
      {phase === "running" && (
        <span
          class="variant-progress"
          style={{ "--share": Math.min(1, (progress?.seconds ?? 0) / timeLimit.value) }}
        />
      )}
    </button>
  );
}

function Progress() {
  const all = entries.value;
  const unsolved = all.some((entry) =>
    ["idle", "outdated", "stopped", "failed"].includes(stateOf(entry)),
  );
  const done = all.filter((entry) => !isBusy(entry)).length;
  const busy = isSolving.value;
  return (
    <div class="row variant-run" data-testid="study" data-state={busy ? "running" : "done"}>
      <p class="hint" role="status">
        {busy
          ? t("planner.progress", { done, count: all.length })
          : t(unsolved ? "planner.unfinished" : "planner.finished")}
      </p>
      {(busy || unsolved) && (
        <button type="button" onClick={() => (busy ? stopAll() : solveAll())}>
          <Icon name={busy ? "stop" : "play"} />
          {t(busy ? "run.stop" : "planner.solve")}
        </button>
      )}
    </div>
  );
}

function TimeLimit() {
  const limits = [...new Set([...TIME_LIMITS, timeLimit.value])].sort((a, b) => a - b);
  return (
    <label class="row hint time-limit">
      {t("planner.time-limit")}
      <select
        value={timeLimit.value}
        onChange={({ currentTarget }) => setTimeLimit(Number(currentTarget.value))}
      >
        {limits.map((seconds) => (
          <option key={seconds} value={seconds}>
            {t("planner.seconds", { seconds })}
          </option>
        ))}
      </select>
    </label>
  );
}

/** @param {{shown: Entry | undefined}} props */
export function VariantList({ shown }) {
  const [dialog, setDialog] = useState(/** @type {"questions" | "new" | "change" | null} */ (null));
  const [removed, setRemoved] = useState(
    /** @type {{names: string[], left: unknown} | null} */ (null),
  );
  const [isUnfolded, setUnfolded] = useState(false);
  const count = entries.value.length;
  const adder = useRef(/** @type {HTMLButtonElement | null} */ (null));
  const { variants } = study.value;
  function close() {
    setDialog(null);
    // The button that opened the dialog may be gone, and the keyboard must not lose its place.
    requestAnimationFrame(() => document.activeElement === document.body && adder.current?.focus());
  }
  /** @param {number} index */
  function remove(index) {
    const names = goingWith(index).map((place) => variants[place].name);
    removeVariant(index);
    setRemoved({ names, left: study.value });
    adder.current?.focus();
  }
  /** @param {Entry} entry */
  const actions = ({ index, variant }) => (
    <div class="variant-actions">
      <button type="button" class="link" onClick={() => setDialog("change")}>
        {t("planner.change")}
      </button>
      {index > 0 && !variant.point && canBeBaseline(index) && (
        <button
          type="button"
          class="link"
          onClick={() => {
            makeBaseline(index);
            adder.current?.focus();
          }}
        >
          {t("planner.make-baseline")}
        </button>
      )}
      {variants.length > goingWith(index).length && (
        <button type="button" class="link" onClick={() => remove(index)}>
          {goingWith(index).length > 1
            ? t("planner.remove-with", { count: goingWith(index).length - 1 })
            : t(variant.point ? "planner.remove-sweep" : "planner.remove")}
        </button>
      )}
    </div>
  );
  return (
    <section
      class={count > 1 && !isUnfolded ? "variants folded" : "variants"}
      aria-label={t("planner.variants")}
    >
      <button ref={adder} type="button" class="primary" onClick={() => setDialog("questions")}>
        <Icon name="plus" />
        {t("planner.ask")}
      </button>
      <ul>
        {entries.value.map((entry) => (
          <li key={entry.name} class={entry === shown ? "shown" : undefined}>
            <Item entry={entry} isShown={entry === shown} />
            {entry === shown && actions(entry)}
          </li>
        ))}
      </ul>
      {count > 1 && (
        <button
          type="button"
          class="link hint-size plan-narrow"
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
        >
          {t(isUnfolded ? "planner.one-variant" : "planner.all-variants", { count })}
        </button>
      )}
      {removed?.left === study.value && (
        <p class="hint">
          {removed.names.map((name) => `${t("planner.removed", { name })} `)}
          <button
            type="button"
            class="link"
            onClick={() => {
              undoRemoval();
              solveNew();
              adder.current?.focus();
            }}
          >
            {t("planner.undo")}
          </button>
        </p>
      )}
      <Progress />
      <TimeLimit />
      {dialog && (
        <Dialog
          key={dialog}
          title={t(`planner.dialog.${dialog}`)}
          wide={dialog === "questions"}
          onClose={close}
        >
          {dialog === "questions" ? (
            <QuestionList onDone={close}>
              <button type="button" onClick={() => setDialog("new")}>
                {t("planner.own")}
              </button>
            </QuestionList>
          ) : (
            <VariantForm index={dialog === "change" ? shown?.index : undefined} onDone={close} />
          )}
        </Dialog>
      )}
    </section>
  );
}
