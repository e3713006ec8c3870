import { useState } from "preact/hooks";
import { Bars } from "../../../figures/bars.jsx";
import { Board, Verdict } from "../../../figures/board.jsx";
import { BoundsChart } from "../../../figures/chart/bounds-chart.jsx";
import { HeatMap } from "../../../figures/chart/heat-map.jsx";
import { everything } from "../../../model/design.js";
import { programOf } from "../../../solver/methods.js";
import { useRouting } from "../../../solver/use-answer.js";
import { t } from "../../../text/messages.js";
import { DataTable } from "../../../ui/data-table.jsx";
import { writtenAlike } from "../solving/blanks.js";
import { evaluate, expecting } from "../solving/expression.js";
import { iterationOf } from "../solving/findings.js";
import { CutFigure } from "./cut-figure.jsx";
import { NetworkFigure } from "./network-figure.jsx";
import { PathsFigure } from "./paths-figure.jsx";
import { MapFigure, SweepFigure } from "./plan-figures.jsx";
import { Phrase, plain } from "./prose.jsx";
import { TreeFigure } from "./tree-figure.jsx";

/** @import { Scope } from "../solving/expression.js" */
/** @import { Figure, Text } from "../../../storage/lesson.js" */

/** @param {{ figures: Figure[], scope: Scope }} props */
export function Figures({ figures, scope }) {
  const pair = figures.length === 2 && figures.every(({ kind }) => kind === "network");
  return (
    <div class={pair ? "lesson-figures lesson-pair" : "lesson-figures"}>
      {figures.map((figure) => (
        <figure key={JSON.stringify(figure)} class={`panel lesson-figure lesson-${figure.kind}`}>
          {figure.caption && (
            <figcaption>
              <Phrase text={figure.caption} scope={scope} />
            </figcaption>
          )}
          <Content figure={figure} scope={scope} />
        </figure>
      ))}
    </div>
  );
}

/** @param {{ figure: Figure, scope: Scope }} props */
function Content({ figure, scope }) {
  const name = figure.caption ? plain(figure.caption, scope) : t("lesson.figure");
  /** @param {{ label: Text, value: string }} named */
  const measured = ({ label, value }) => ({
    label: plain(label, scope),
    value: evaluate(value, scope, expecting.number),
  });
  switch (figure.kind) {
    case "network":
      return <NetworkFigure figure={figure} scope={scope} name={name} />;
    case "paths":
      return <PathsFigure figure={figure} scope={scope} name={name} />;
    case "tree":
      return <TreeFigure figure={figure} scope={scope} name={name} />;
    case "cut":
      return <CutFigure figure={figure} scope={scope} name={name} />;
    case "map":
      return <MapFigure figure={figure} scope={scope} name={name} />;
    case "sweep":
      return <SweepFigure figure={figure} scope={scope} />;
    case "board":
      return <OwnDesign instance={scope.instance} />;
    case "bars":
      return <Bars bars={figure.bars.map((bar) => ({ ...measured(bar), role: bar.role }))} />;
    case "table": {
      const lists = figure.columns.map(({ values }) => evaluate(values, scope, expecting.list));
      const texts = lists.map(writtenAlike);
      const columns = figure.columns.map(({ label }, column) => ({
        heading: plain(label, scope),
        numeric: typeof lists[column][0] !== "string",
        cell: (/** @type {number} */ index) => texts[column][index] ?? "–",
      }));
      return <DataTable caption={name} columns={columns} count={lists[0].length} />;
    }
    default: {
      const rows = evaluate(`${figure.run}.iterations`, scope);
      const { instance, trace, method } = scope[figure.run];
      return (
        <div class="lesson-plot">
          {figure.kind === "chart" ? (
            <BoundsChart
              rows={rows}
              current={iterationOf(figure, scope)}
              program={programOf(method)}
              references={figure.levels?.map(measured)}
            />
          ) : (
            <HeatMap instance={instance} rows={rows} trace={trace} numbered />
          )}
        </div>
      );
    }
  }
}

/** @param {{ instance: import("capscale").Instance }} props */
function OwnDesign({ instance }) {
  const [built, setBuilt] = useState(() => everything(instance));
  const routed = useRouting(instance, built);
  return (
    <>
      <Board instance={instance} built={built} routing={routed.value} onChange={setBuilt} />
      <Verdict instance={instance} routed={routed} />
    </>
  );
}
