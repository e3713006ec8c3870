import { language } from "../../../text/language.js";
import { paragraphsOf } from "../../../text/markup.js";
import { fill } from "../../../text/messages.js";
import { Rich } from "../../../text/rich.jsx";
import { withBlanks } from "../solving/blanks.js";

/** @import { Scope } from "../solving/expression.js" */
/** @import { Text } from "../../../storage/lesson.js" */

/** English, or else any other, stands in for a language that the author left out. @param {Text} text */
export const inLanguage = (text) => text[language.value] ?? text.en ?? Object.values(text)[0];

/** @param {Text} text @param {Scope} scope */
export function plain(text, scope) {
  const filled = withBlanks(inLanguage(text), scope);
  return fill(filled.text.replaceAll("\\$", "$"), filled.params);
}

/** @param {{ text: Text, scope: Scope }} props */
export function Phrase({ text, scope }) {
  return <Rich {...withBlanks(inLanguage(text), scope)} />;
}

/** @param {{ text: Text, scope: Scope }} props */
export function Paragraphs({ text, scope }) {
  return paragraphsOf(inLanguage(text)).map((paragraph) => (
    <p key={paragraph}>
      <Rich {...withBlanks(paragraph, scope)} />
    </p>
  ));
}
