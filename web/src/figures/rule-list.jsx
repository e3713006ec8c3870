// The rules in force, and whether a design meets each.
/** @import { Design } from "capscale" */
/** @import { Instance } from "../model/types" */
import { usageOf } from "../model/design-rules.js";
import { t } from "../text/messages.js";
import { flowRuleSentences, limitSentence } from "../text/rule-names.js";
import { Abridged } from "../ui/abridged.jsx";
import "./rule-list.css";

const MARKS = { met: "✓", broken: "✗", open: "•" };

/** More limits would take the network's room, and are folded. */
const MOST_UNFOLDED = 3;

/** @param {{state: keyof typeof MARKS, words: () => string}} props */
const Rule = ({ state, words }) => (
  <li data-state={state}>
    <span role="img" aria-label={t(`rules.state.${state}`)}>
      {MARKS[state]}
    </span>
    <span>
      <Abridged words={words} />
    </span>
  </li>
);

/**
 * @param {{instance: Instance, design: Omit<Design, "flows"> | null, verified: boolean}} props
 *   `verified` says that the design has flows which the verifier accepts.
 */
export function RuleList({ instance, design, verified }) {
  const limits = (instance.limits ?? []).map((limit, index) => {
    const isMet = verified || (design && usageOf(instance, limit, design).isMet);
    const state = design ? (isMet ? "met" : "broken") : "open";
    return <Rule key={index} state={state} words={() => limitSentence(instance, index, design)} />;
  });
  const others = flowRuleSentences(instance).map((sentence, index) => (
    <Rule
      key={sentence}
      state={verified ? "met" : "open"}
      words={() => flowRuleSentences(instance)[index]}
    />
  ));
  if (limits.length + others.length === 0) return null;
  const isFolded = limits.length > MOST_UNFOLDED;
  return (
    <section class="rule-list" aria-label={t("rules.title")} data-testid="rules">
      <ul>
        {!isFolded && limits}
        {others}
      </ul>
      {isFolded && (
        <details>
          <summary>{t("rules.limit-count", { count: limits.length })}</summary>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
          <ul tabIndex={0}>{limits}</ul>
        </details>
      )}
    </section>
  );
}
