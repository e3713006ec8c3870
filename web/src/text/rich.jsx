// Messages with $TeX$ and **bold**. Markup is found before the blanks are filled, so that a
// user's text never becomes markup.
/** @import { Params } from "../types" */
import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";
import { fill, template } from "./messages.js";
import { formatNumber } from "./numbers.js";
import "./rich.css";

/** @param {Params[string]} value */
function texNumber(value) {
  return formatNumber(value == null ? null : Number(value))
    .replaceAll(",", "{,}")
    .replace(/e(.+)/, "\\cdot 10^{$1}");
}

/** @param {{tex: string}} props */
export function Formula({ tex }) {
  const holder = useRef(/** @type {HTMLSpanElement | null} */ (null));
  useLayoutEffect(() => {
    if (holder.current) temml.render(tex, holder.current, { throwOnError: false, wrap: "=" });
  }, [tex]);
  return <span class="formula" ref={holder} />;
}

/** Inside TeX, a number's blank is written `@name@`. @param {{text: string, params?: Params}} props */
export function Rich({ text, params = {} }) {
  const parts = text.split(/(\$[^$]+\$|\*\*.+?\*\*)/).map((part, i) => {
    if (i % 2 === 0) return fill(part, params);
    if (part.startsWith("$")) {
      const tex = part.slice(1, -1).replace(/@(\w+)@/g, (_, name) => texNumber(params[name]));
      return <Formula key={i} tex={tex} />;
    }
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
