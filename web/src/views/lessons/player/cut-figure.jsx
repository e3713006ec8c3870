// A cutset on the LP that it cuts off, with its row before and after the solver's rounding.
import { Network } from "../../../figures/network/network.jsx";
import { t } from "../../../text/messages.js";
import { written } from "../solving/blanks.js";
import { evaluate } from "../solving/expression.js";
import { iterationOf } from "../solving/findings.js";

/** @import { Cut } from "capscale" */
/** @import { Instance } from "../../../model/types" */
/** @import { Figure } from "../../../storage/lesson.js" */

/** @param {{instance: Instance, terms: Cut["terms"], least: number, openness: number[]}} props */
function CutRow({ instance, terms, least, openness }) {
  // The LP's count of modules is not in the trace.
  const known = terms.every(({ module }) => module === 0);
  const left = terms.reduce((sum, { arc, weight }) => sum + weight * openness[arc - 1], 0);
  return (
    <p class="lesson-cut-row">
      {terms.map(({ arc, module, weight }, index) => (
        <span key={`${arc} ${module}`}>
          {index > 0 && " + "}
          {written(weight) !== "1" && `${written(weight)} `}
          <i>y</i>
          <sub>
            {instance.arcs[arc - 1].from}→{instance.arcs[arc - 1].to}
            {module > 0 && `, ${module}`}
          </sub>
        </span>
      ))}
      {` ≥ ${written(least)} `}
      {known && (
        <span class="hint">
          {t(left < least * (1 - 1e-5) ? "cut.broken" : "cut.holds", { left: written(left) })}
        </span>
      )}
    </p>
  );
}

/** @param {{figure: Extract<Figure, {kind: "cut"}>, scope: import("../solving/expression.js").Scope, name: string}} props */
export function CutFigure({ figure, scope, name }) {
  /** @type {{instance: Instance}} */
  const { instance } = evaluate(figure.run, scope);
  const { openness, loads } = evaluate(
    `${figure.run}.iterations[${iterationOf(figure, scope) ?? 1}]`,
    scope,
  );
  /** @type {Cut} */
  const { nodes, demand, terms, least } = evaluate(figure.cut, scope);
  const crossing = new Set(terms.map(({ arc }) => arc - 1));
  const capacities = terms.map((term) => {
    const { capacity, modules } = instance.arcs[term.arc - 1];
    return {
      ...term,
      weight: (term.module > 0 ? modules?.[term.module - 1].capacity : capacity) ?? demand,
    };
  });

  /** @param {number} arc @returns {import("../../../model/types").ArcStyle} */
  const arcStyle = (arc) => ({
    openness: openness[arc],
    load: loads?.[arc],
    tone: crossing.has(arc) ? "flow" : "plain",
    label: crossing.has(arc) ? written(openness[arc]) : undefined,
  });
  return (
    <>
      <div class="lesson-plot">
        <Network
          instance={instance}
          label={name}
          arcStyle={arcStyle}
          side={nodes.map((node) => node - 1)}
          cutset={[...crossing]}
        />
      </div>
      <CutRow {...{ instance, openness }} terms={capacities} least={demand} />
      {figure.rounded && <CutRow {...{ instance, openness, terms, least }} />}
      <p class="hint">{t("cut.key")}</p>
    </>
  );
}
