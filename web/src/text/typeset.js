import temml from "temml";

/** In ems and points: no formula may push the page apart. @type {[number, number]} */
const LARGEST = [20, 200];

/** Throws for bad TeX. A blank, `@name@`, stays in the markup for the page to fill.
 * @param {string} tex @param {boolean} [displayMode] whether it stands on its own line */
export function mathMl(tex, displayMode = false) {
  const withBlanks = tex.replace(/@\w+@/g, "\\text{$&}");
  const options = {
    throwOnError: true,
    wrap: /** @type {const} */ ("="),
    maxSize: LARGEST,
    displayMode,
  };
  // The content security policy forbids style attributes. The classes are for Temml's style sheet.
  return temml
    .renderToString(withBlanks, options)
    .replace(/ (style|id)="[^"]*"/g, "")
    .replace(/<mtext>(@\w+@)<\/mtext>/g, "<mn>$1</mn>");
}
