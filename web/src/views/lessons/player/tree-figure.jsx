// The tree of a run of `branch`, beside the LP of the node that is chosen in it.
import { useState } from "preact/hooks";
import { Network } from "../../../figures/network/network.jsx";
import { Tree, TreeKey } from "../../../figures/tree/tree.jsx";
import { placeTree } from "../../../figures/tree/tree-layout.js";
import { NOISE } from "../../../model/design.js";
import { t } from "../../../text/messages.js";
import { arcName, listOf } from "../../../text/names.js";
import { Slider } from "../../../ui/slider.jsx";
import { written } from "../solving/blanks.js";
import { evaluate } from "../solving/expression.js";
import { iterationOf } from "../solving/findings.js";

/** @import { TreeNode } from "capscale" */
/** @import { Placed } from "../../../figures/tree/tree-layout.js" */
/** @import { Instance } from "../../../model/types" */
/** @import { Figure } from "../../../storage/lesson.js" */
/** @import { Scope } from "../solving/expression.js" */

/** @param {Instance} instance @param {TreeNode["fixings"][number]} fixing */
function fixingText(instance, { arc, module, least, most }) {
  const name = arcName(instance, arc - 1);
  if (module > 0) return t("tree.fixed.modules", { name, module, least, most: most ?? Infinity });
  return t(least > 0 ? "tree.fixed.open" : "tree.fixed.closed", { name });
}

/** @param {Scope} run @param {Placed} placed @param {number} count the iterations shown */
function story({ instance, iterations }, { node, parent, iteration }, count) {
  if (!node) {
    const id = count < iterations.length ? "tree.fate.waiting" : "tree.fate.never";
    return t(id, { bound: parent?.node?.bound });
  }
  const { upper_bound: best, openness, relaxation } = iterations[iteration - 1];
  const branched = node.branch_arc
    ? {
        name: arcName(instance, node.branch_arc - 1),
        open: written(openness?.[node.branch_arc - 1] ?? null),
      }
    : {};
  const fixings = node.fixings.map((fixing) => fixingText(instance, fixing));
  const fixed =
    fixings.length > 0
      ? t("tree.fixed", { fixings: listOf(fixings, fixings.length) })
      : t("tree.root");
  const inherited =
    node.fate === "bound" && relaxation === null && node.bound === parent?.node?.bound;
  return `${fixed} ${t(`tree.fate.${inherited ? "inherited" : node.fate}`, { bound: node.bound, best, ...branched })}`;
}

/** @param {{figure: Extract<Figure, {kind: "tree"}>, scope: Scope, name: string}} props */
export function TreeFigure({ figure, scope, name }) {
  const run = evaluate(figure.run, scope);
  const rows = run.iterations;
  const [count, setCount] = useState(() => iterationOf(figure, scope) ?? rows.length);
  const [key, choose] = useState("");
  const placed = placeTree(evaluate(`${figure.run}.iterations.node`, scope), count);
  const latest = placed.reduce((a, b) => (b.iteration > a.iteration ? b : a));
  const chosen = placed.find((each) => each.key === key) ?? latest;
  const row = rows[chosen.iteration - 1];

  /** @param {number} arc */
  function arcStyle(arc) {
    const fixing = chosen.node?.fixings.find((each) => each.arc === arc + 1 && each.module === 0);
    const openness = fixing?.least ?? row?.openness?.[arc] ?? 0;
    const value = openness > NOISE ? written(openness) : undefined;
    return { openness, load: row?.loads?.[arc], label: fixing ? `=${fixing.least}` : value };
  }
  /** @param {number} value */
  function grow(value) {
    setCount(value);
    choose("");
  }

  const { lower_bound: lower, upper_bound: upper } = rows[count - 1];
  return (
    <>
      <div class="lesson-twin">
        <div class="lesson-keyed">
          <div class="lesson-plot">
            <Tree
              {...{ placed, chosen }}
              nameOf={(arc) => arcName(run.instance, arc - 1).replace(" → ", "→")}
              onChoose={choose}
            />
          </div>
          <TreeKey />
        </div>
        <div class="lesson-plot">
          <Network
            instance={run.instance}
            label={name}
            arcStyle={arcStyle}
            selectedArc={chosen.node?.branch_arc ? chosen.node.branch_arc - 1 : null}
          />
        </div>
      </div>
      <p class="lesson-story" aria-live="polite" data-testid="tree-node">
        {story(run, chosen, count)}
      </p>
      {figure.slider && (
        <Slider
          label={t("tree.count", { count, all: rows.length })}
          value={count}
          count={rows.length}
          onChange={grow}
        />
      )}
      <p class="hint">
        {t("tree.key")} {figure.slider && t("tree.so-far", { lower, upper })}
      </p>
    </>
  );
}
