// The core's errors, notices and reasons in the page's language.
/** @import { Coded } from "capscale" */
/** @import { Catalogue } from "./core/translation.js" */
import { owned } from "../model/owned.js";
import { translated } from "./core/translation.js";
import { language } from "./language.js";

const [japanese, setJapanese] = owned(/** @type {Catalogue | null} */ (null));
/** @type {Promise<void> | undefined} */
let request;

/** Resolves once `said` has what it needs for the page's language, or never will. */
export async function whenSayable() {
  if (language.value !== "ja") return;
  request ??= import("./core/ja.json").then((file) => setJapanese(file.default), console.warn);
  await request;
}

/**
 * The catalogue loads when first needed. Until then, or if it cannot, this gives the English.
 * @param {Coded} coded A plain string stays as it is.
 */
export function said(coded) {
  if (typeof coded === "string") return coded;
  if (language.value !== "ja") return coded.text;
  whenSayable();
  return japanese.value ? translated(coded, japanese.value) : coded.text;
}
