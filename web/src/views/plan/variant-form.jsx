// Every change that a variant can make, in one form.
/** @import { Building, StudyVariant, SweepPoint } from "capscale" */
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { instance } from "../../state/instance.js";
import {
  changeVariant,
  entries,
  select,
  solveNew,
  strandedBy,
  study,
} from "../../state/study/study.js";
import { readAmount } from "../../text/entries.js";
import { t } from "../../text/messages.js";
import { arcName } from "../../text/names.js";
import { Form } from "../../ui/form.jsx";
import { ask, takenNames } from "./asking.js";
import { decided, decisionOn, isNamedLoss, nameOfPart, tidied, traitsOf } from "./changes.js";
import { DecisionChoice } from "./decision-choice.jsx";
import { assumptionsOf } from "./wording.js";

/** @typedef {{draft: StudyVariant, change: (changes: Partial<StudyVariant>) => void}} Editing */

const NO_DESIGN = {
  today: undefined,
  design: undefined,
  design_from: undefined,
  installed: undefined,
  installed_from: undefined,
};
/** What a sweep of each kind sets itself. */
const SWEPT = {
  sites: ["min_sites", "max_sites"],
  budget: ["budget"],
  demand_factor: ["demand_factor"],
};
const MOST_SUGGESTED = 50;

/** The design in a result file, or null. @param {File} file @returns {Promise<Building | null>} */
async function designIn(file) {
  try {
    const { open_arcs, modules, open_nodes, site_modules } = JSON.parse(await file.text());
    return Array.isArray(open_arcs)
      ? tidied({ open_arcs, modules, open_nodes, site_modules })
      : null;
  } catch {
    return null;
  }
}

/** @param {Editing & {earlier: string[]}} props */
function DesignField({ draft, change, earlier }) {
  const [isRefused, setRefused] = useState(false);
  /** @type {Partial<StudyVariant>[]} */
  const ways = [
    {},
    ...(traitsOf(instance.value).knowsToday || draft.today ? [{ today: true }] : []),
    ...earlier.map((name) => ({ design_from: name })),
    ...earlier.map((name) => ({ installed_from: name })),
    ...(draft.design ? [{ design: draft.design }] : []),
    ...(draft.installed ? [{ installed: draft.installed }] : []),
  ];
  const chosen = ways.findLastIndex((way) =>
    Object.entries(way).every(
      ([key, value]) => draft[/** @type {keyof StudyVariant} */ (key)] === value,
    ),
  );
  /** @param {File | undefined} file */
  async function onFile(file) {
    const installed = file && (await designIn(file));
    setRefused(installed === null);
    if (installed) change({ ...NO_DESIGN, installed });
  }
  return (
    <>
      <label class="field">
        {t("planner.form.design")}
        <select
          value={chosen}
          onChange={({ currentTarget }) =>
            change({ ...NO_DESIGN, ...ways[Number(currentTarget.value)] })
          }
        >
          {ways.map((way, index) => (
            <option key={index} value={index}>
              {assumptionsOf({ name: "", ...way })[0] ?? t("planner.form.best")}
            </option>
          ))}
        </select>
      </label>
      <details class="hint">
        <summary>{t("planner.form.from-file")}</summary>
        <input
          type="file"
          accept=".json"
          aria-label={t("planner.form.from-file")}
          onChange={({ currentTarget }) => onFile(currentTarget.files?.[0])}
        />
        {isRefused && <p role="alert">{t("planner.form.no-design")}</p>}
      </details>
    </>
  );
}

/** @param {Editing} props */
function Rules({ draft, change }) {
  const { sites, hasDistances, hasPairs, paysToBuild } = traitsOf(instance.value);
  const hasSites = sites.length > 0;
  const swept = Object.entries(SWEPT).flatMap(([kind, keys]) =>
    kind in (draft.sweep ?? {}) ? keys : [],
  );
  /** @param {"demand_factor" | "min_sites" | "max_sites" | "budget" | "max_distance"} key @param {boolean} suits */
  const number = (key, suits, min = 0) =>
    (suits || key in draft) &&
    !swept.includes(key) && (
      <label class="field">
        {t(`planner.form.${key}`)}
        <input
          type="number"
          min={min}
          step={key.endsWith("sites") ? 1 : "any"}
          placeholder={key === "demand_factor" ? "1" : t("planner.form.no-limit")}
          defaultValue={String(draft[key] ?? "")}
          onInput={({ currentTarget: { value } }) =>
            change({ [key]: value === "" ? undefined : Number(value) })
          }
        />
      </label>
    );
  /** @param {string} id @param {boolean} suits @param {boolean} checked @param {(on: boolean) => void} set */
  const tick = (id, suits, checked, set) =>
    (suits || checked) && (
      <label>
        <input type="checkbox" checked={checked} onChange={() => set(!checked)} />{" "}
        {t(`planner.asks.${id}`)}
      </label>
    );
  /** @param {"single_source" | "single_path"} key @param {boolean} suits */
  const rule = (key, suits) => tick(key, suits, Boolean(draft[key]), (on) => change({ [key]: on }));
  const { survive = [] } = draft;
  /** @param {"each-arc" | "each-site"} kind @param {boolean} suits */
  const survival = (kind, suits) =>
    tick(kind, suits, survive.includes(kind), (on) =>
      change({ survive: on ? [...survive, kind] : survive.filter((other) => other !== kind) }),
    );
  return (
    <>
      <div class="form-numbers">
        {number("demand_factor", true, 0.001)}
        {number("budget", paysToBuild)}
        {number("max_distance", hasDistances)}
        {number("min_sites", hasSites)}
        {number("max_sites", hasSites, draft.min_sites)}
      </div>
      <div class="ticks">
        {rule("single_source", true)}
        {rule("single_path", hasPairs)}
        {survival("each-site", hasSites)}
        {survival("each-arc", true)}
      </div>
    </>
  );
}

/** @param {Editing} props */
function SweepField({ draft, change }) {
  const [kind = "", values = []] = Object.entries(draft.sweep ?? {})[0] ?? [];
  const [text, setText] = useState(values.join(" "));
  const hasSites = traitsOf(instance.value).sites.length > 0;
  /** @param {string} next @param {string} typed */
  function set(next, typed) {
    setText(typed);
    if (!next) return change({ sweep: undefined });
    const words = typed.split(/,?\s+/).filter(Boolean);
    const numbers = words
      .map(readAmount)
      .map((each) => ("value" in each ? each.value : Number.NaN));
    const unset = SWEPT[/** @type {SweepPoint["parameter"]} */ (next)].map((key) => [
      key,
      undefined,
    ]);
    change({ ...Object.fromEntries(unset), sweep: { [next]: numbers } });
  }
  return (
    <div class="form-numbers">
      <label class="field">
        {t("planner.form.sweep")}
        <select value={kind} onChange={({ currentTarget }) => set(currentTarget.value, text)}>
          <option value="">{t("planner.form.no-sweep")}</option>
          {Object.keys(SWEPT).map(
            (each) =>
              (hasSites || each !== "sites") && (
                <option key={each} value={each}>
                  {t(`planner.sweep.${each}`)}
                </option>
              ),
          )}
        </select>
      </label>
      {kind && (
        <label class="field">
          {t("planner.form.values")}
          <input
            type="text"
            value={text}
            placeholder={kind === "demand_factor" ? "1 1.1 1.2" : "2 3 4"}
            onInput={({ currentTarget }) => set(kind, currentTarget.value)}
          />
        </label>
      )}
    </div>
  );
}

/** Every site, and any other place or link that the variant names or the user looks up. @param {Editing} props */
function Checklist({ draft, change }) {
  const network = instance.value;
  const { nodes, arcs } = network;
  const [sought, setSought] = useState("");
  const list = useId();
  const [listed, setListed] = useState(() => [
    ...traitsOf(network).sites.map((site) =>
      nameOfPart(network, { node: nodes.indexOf(site) + 1 }),
    ),
    ...(draft.open ?? []),
    ...(draft.close ?? []),
  ]);
  const labels = useMemo(
    () => [...nodes.map(({ name }) => name), ...arcs.map((_, a) => arcName(network, a))],
    [network],
  );
  const matches = labels.filter((label) => label.toLowerCase().includes(sought.toLowerCase()));
  const { survive = [] } = draft;
  const [losses, setLosses] = useState(survive.filter(isNamedLoss));
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  /** Empties the field, and so disables the button that had the focus. */
  function takeSought() {
    const number = labels.indexOf(sought) + 1;
    setSought("");
    field.current?.focus();
    return nameOfPart(
      network,
      number > nodes.length ? { arc: number - nodes.length } : { node: number },
    );
  }
  function closeSought() {
    const name = takeSought();
    setListed([...listed, name]);
    change(decided(draft, name, "close"));
  }
  /** @param {string} name @param {boolean} must */
  const setSurvival = (name, must) =>
    change({ survive: [...survive.filter((other) => other !== name), ...(must ? [name] : [])] });
  function surviveSought() {
    const name = takeSought();
    setLosses([...new Set([...losses, name])]);
    setSurvival(name, true);
  }
  return (
    <section class="stack">
      <h3>{t("planner.form.checklist")}</h3>
      <ul class="plan-checklist">
        {[...new Set(listed)].map((name) => (
          <li key={name}>
            <span>{name}</span>
            <DecisionChoice
              name={name}
              value={decisionOn(draft, name)}
              onChange={(decision) => change(decided(draft, name, decision))}
            />
          </li>
        ))}
      </ul>
      {losses.length > 0 && (
        <div class="ticks">
          {losses.map((name) => (
            <label key={name}>
              <input
                type="checkbox"
                checked={survive.includes(name)}
                onChange={({ currentTarget }) => setSurvival(name, currentTarget.checked)}
              />{" "}
              {t("planner.asks.survive", { name })}
            </label>
          ))}
        </div>
      )}
      <div class="question-fields">
        <label class="field">
          {t("planner.form.other")}
          <input
            type="text"
            ref={field}
            list={list}
            value={sought}
            onInput={({ currentTarget }) => setSought(currentTarget.value)}
          />
        </label>
        <button type="button" disabled={!labels.includes(sought)} onClick={closeSought}>
          {t("planner.form.list")}
        </button>
        <button type="button" disabled={!labels.includes(sought)} onClick={surviveSought}>
          {t("planner.form.survive")}
        </button>
      </div>
      <datalist id={list}>
        {matches.slice(0, MOST_SUGGESTED).map((label, index) => (
          <option key={index} value={label} />
        ))}
      </datalist>
    </section>
  );
}

/** @param {StudyVariant} draft */
function isSweepReadable({ sweep }) {
  const [values] = Object.values(sweep ?? {});
  if (!values) return true;
  return values.length > 0 && values.every(sweep?.sites ? Number.isInteger : Number.isFinite);
}

/** @param {{index?: number, onDone: () => void}} props Without an index, it makes a new variant. */
export function VariantForm({ index, onDone }) {
  const original = index === undefined ? undefined : study.value.variants[index];
  const [draft, setDraft] = useState(original ?? { name: "" });
  const [fault, setFault] = useState("");
  /** @type {Editing} */
  const editing = {
    draft,
    change(changes) {
      setDraft((last) => ({ ...last, ...changes }));
      setFault("");
    },
  };
  const earlier = entries.value.filter((entry) => entry.index < (index ?? Infinity));
  const suggested = assumptionsOf(draft).join(t("list.separator")) || t("planner.name.variant");
  const stranded = index === undefined ? undefined : strandedBy(index, draft);

  function onSubmit() {
    const typed = draft.name.trim();
    if (typed !== original?.name && takenNames().includes(typed))
      return setFault("planner.form.taken");
    if (!isSweepReadable(draft)) return setFault("planner.form.bad-values");
    if (stranded) return setFault("planner.form.needed");
    const variant = tidied({ ...draft, name: typed || original?.name || suggested });
    if (index === undefined) ask(variant);
    else {
      changeVariant(index, variant);
      select(variant.name);
      solveNew();
    }
    onDone();
  }
  return (
    <Form class="stack variant-form" onSubmit={onSubmit}>
      <label class="field">
        {t("planner.form.name")}
        <input
          type="text"
          value={draft.name}
          placeholder={original?.name ?? suggested}
          onInput={({ currentTarget }) => editing.change({ name: currentTarget.value })}
        />
      </label>
      <DesignField {...editing} earlier={earlier.map(({ name }) => name)} />
      <Rules {...editing} />
      <SweepField {...editing} />
      <Checklist {...editing} />
      <div class="row form-actions">
        <button type="submit" class="primary">
          {t("planner.form.solve")}
        </button>
        <p role="alert" class="plan-warning">
          {fault && t(fault, { name: stranded?.name ?? "" })}
        </p>
      </div>
    </Form>
  );
}
