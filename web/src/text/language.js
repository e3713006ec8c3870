import { owned } from "../model/owned.js";

export const [language, setLanguage] = owned(
  /** @type {"en" | "ja"} */ (navigator.language.startsWith("ja") ? "ja" : "en"),
);

/** @param {unknown} value @returns {value is "en" | "ja"} */
export const isLanguage = (value) => value === "en" || value === "ja";
