import { source } from "./instance.js";
import { title } from "./page.js";

const MAX_LENGTH = 60;

/** What downloads are named after: the title, or else the example or the file. */
export function fileStem() {
  const origin = source.value;
  const file = origin.kind === "file" ? origin.name.replace(/\.\w+$/, "") : "";
  const name = title.value || (origin.kind === "example" ? origin.id : file);
  const words = name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["network"];
  return [...`capscale-${words.join("-")}`].slice(0, MAX_LENGTH).join("");
}
