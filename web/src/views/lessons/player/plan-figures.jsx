// The Plan view's figures, in a lesson.
/** @import { Scope } from "../solving/expression.js" */
/** @import { Figure } from "../../../storage/lesson.js" */
import { useState } from "preact/hooks";
import { PlanMap } from "../../../figures/plan/plan-map.jsx";
import { SweepCurve } from "../../../figures/plan/sweep-curve.jsx";
import { paletteOf } from "../../../model/plan/palette.js";
import { least } from "../../../model/plan/pointing.js";
import { evaluate, expecting } from "../solving/expression.js";

/** @param {{figure: Extract<Figure, {kind: "map"}>, scope: Scope, name: string}} props */
export function MapFigure({ figure, scope, name }) {
  const { instance, overview, failure, before } = figure.run ? evaluate(figure.run, scope) : scope;
  const design = figure.run ? { overview, failure, before } : {};
  return (
    <div class="lesson-plan">
      <PlanMap instance={instance} label={name} {...design} />
    </div>
  );
}

/** The curve, beside the design of the point that is chosen.
 * @param {{figure: Extract<Figure, {kind: "sweep"}>, scope: Scope}} props */
export function SweepFigure({ figure, scope }) {
  /** @type {Scope[]} */
  const results = evaluate(figure.run, scope, expecting.list);
  const [chosen, choose] = useState(least(results, ({ cost }) => cost ?? Infinity)?.name);
  const { instance, overview, name, variant } =
    results.find((each) => each.name === chosen) ?? results[0];
  const designs = results.map((each) => each.overview);
  return (
    <div class="lesson-plan">
      <SweepCurve
        parameter={variant.point.parameter}
        points={results.map((each) => Object({ ...each, ...each.variant.point }))}
        selected={name}
        onSelect={choose}
      />
      <PlanMap
        instance={instance}
        overview={overview}
        palette={paletteOf(instance, designs)}
        label={name}
      />
    </div>
  );
}
