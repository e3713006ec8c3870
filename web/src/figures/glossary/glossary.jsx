import "../../text/course.js";
import { t } from "../../text/messages.js";
import { Formula, Message } from "../../text/rich.jsx";
import { SWATCHES } from "../legend/legend.jsx";
import { MARKS, SYMBOLS, WORDS } from "./terms.js";
import "./glossary.css";

/** @param {{title: string, names: string[]}} props */
function Words({ title, names }) {
  if (names.length === 0) return null;
  return (
    <>
      <h3 class="glossary-part">{title}</h3>
      <dl class="glossary">
        {names.map((name) => (
          <div key={name}>
            <dt>{t(`glossary.${name}`)}</dt>
            <dd>
              <Message id={`glossary.${name}.text`} />
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

/** @param {{title: string, signs: [id: string, sign: import("preact").ComponentChildren][]}} props */
function Signs({ title, signs }) {
  return (
    <>
      <h3 class="glossary-part">{title}</h3>
      <dl class="glossary-signs">
        {signs.map(([id, sign]) => (
          <div key={id}>
            <dt>{sign}</dt>
            <dd>
              <Message id={id} />
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

/** What the first screen shows first. */
const OPENING = "upper bound, lower bound, gap, openness, LP, arcs, commodities, design";

/** @param {{about?: string}} props */
export function Glossary({ about = OPENING }) {
  const names = Object.keys(WORDS);
  const used = names.filter((name) => WORDS[name]?.test(about));
  /** @param {import("../legend/legend.jsx").LegendKey} key */
  const swatch = (key) => (
    <svg viewBox="0 0 22 12" role="img" aria-label={t(`legend.${key}`)}>
      {SWATCHES[key]}
    </svg>
  );
  return (
    <>
      <Words title={t("glossary.here")} names={used} />
      <Signs
        title={t("glossary.symbols")}
        signs={Object.entries(SYMBOLS).map(([name, tex]) => [
          `symbol.${name}`,
          <Formula key={name} tex={tex} />,
        ])}
      />
      <Signs
        title={t("glossary.marks")}
        signs={MARKS.map((key) => [`drawn.${key}`, swatch(key)])}
      />
      <Words title={t("glossary.more")} names={names.filter((name) => !used.includes(name))} />
    </>
  );
}
