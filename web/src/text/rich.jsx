// Messages with $TeX$ and **bold**. Markup is found before the blanks are filled, so that a
// user's text never becomes markup.
/** @import { Params } from "../model/types" */
import formulas from "virtual:formulas";
import { useMemo } from "preact/hooks";
import { dollarsOr, texOf } from "./markup.js";
import { fill, template } from "./messages.js";
import { formatNumber } from "./numbers.js";
import "./rich.css";

const MARKS = dollarsOr(/\*\*.+?\*\*/);

/** @type {((tex: string, display?: boolean) => string) | undefined} */
let typeset;

/** For formulas that were not typeset while building. @param {typeof typeset} typesetter */
export function typesetWith(typesetter) {
  typeset = typesetter;
}

/** @param {string} tex @param {boolean} display */
function markupOf(tex, display) {
  try {
    return !display && Object.hasOwn(formulas, tex) ? formulas[tex] : typeset?.(tex, display);
  } catch {
    return undefined;
  }
}

/** Bad TeX is shown as it was typed. @param {{tex: string, display?: boolean, params?: Params}} props */
export function Formula({ tex, display = false, params = {} }) {
  const blank = useMemo(() => markupOf(tex, display), [tex, display]);
  if (!blank) return <>{tex}</>;
  const markup = blank.replace(/@(\w+)@/g, (_, name) =>
    formatNumber(params[name] == null ? null : Number(params[name])),
  );
  return <span class="formula" dangerouslySetInnerHTML={{ __html: markup }} />;
}

/** Inside TeX, a number's blank is written `@name@`. @param {{text: string, params?: Params}} props */
export function Rich({ text, params = {} }) {
  const parts = text.split(MARKS).map((part, i) => {
    if (i % 2 === 0) return fill(part, params).replaceAll(" %", "\u00A0%");
    if (part === "\\$") return "$";
    const formula = texOf(part);
    if (formula) return <Formula key={i} {...formula} params={params} />;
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
