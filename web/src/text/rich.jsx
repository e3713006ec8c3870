// Messages with $TeX$ and **bold**. Markup is found before the blanks are filled, so that a
// user's text never becomes markup.
/** @import { Params } from "../model/types" */
import formulas from "virtual:formulas";
import { useMemo } from "preact/hooks";
import { fill, template } from "./messages.js";
import { formatNumber } from "./numbers.js";
import "./rich.css";

/** @type {((tex: string) => string) | undefined} */
let typeset;

/** For formulas that were not typeset while building. @param {(tex: string) => string} typesetter */
export function typesetWith(typesetter) {
  typeset = typesetter;
}

/** @param {string} tex */
function markupOf(tex) {
  try {
    return Object.hasOwn(formulas, tex) ? formulas[tex] : typeset?.(tex);
  } catch {
    return undefined;
  }
}

/** Bad TeX is shown as it was typed. @param {{tex: string, params?: Params}} props */
export function Formula({ tex, params = {} }) {
  const blank = useMemo(() => markupOf(tex), [tex]);
  if (!blank) return <>{tex}</>;
  const markup = blank.replace(/@(\w+)@/g, (_, name) =>
    formatNumber(params[name] == null ? null : Number(params[name])),
  );
  return <span class="formula" dangerouslySetInnerHTML={{ __html: markup }} />;
}

/** Inside TeX, a number's blank is written `@name@`. @param {{text: string, params?: Params}} props */
export function Rich({ text, params = {} }) {
  const parts = text.split(/(\$[^$]+\$|\*\*.+?\*\*)/).map((part, i) => {
    if (i % 2 === 0) return fill(part, params).replaceAll(" %", "\u00A0%");
    if (part.startsWith("$")) return <Formula key={i} tex={part.slice(1, -1)} params={params} />;
    return (
      <strong key={i}>
        <Rich text={part.slice(2, -2)} params={params} />
      </strong>
    );
  });
  return <>{parts}</>;
}

/** @param {{id: string, params?: Params}} props */
export function Message({ id, params }) {
  return <Rich text={template(id, params)} params={params} />;
}
