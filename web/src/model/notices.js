// What reading a file had to say. A stored notice is plain text, and a fresh one is coded.
/** @import { Coded } from "capscale" */
/** @import { Source } from "./types" */

/** @param {Source} source */
export const noticesOf = (source) => ("notices" in source && source.notices) || [];

/** @param {Coded} notice */
export const inEnglish = (notice) => (typeof notice === "string" ? notice : notice.text);

/** Those that name something left out of the problem. The core words them all alike. @param {Source} source */
export const ignoredIn = (source) =>
  noticesOf(source).filter((notice) => /(^|: )ignored /.test(inEnglish(notice)));

/** Those that doubt whether the costs can be added up. @param {Source} source */
export const doubtsIn = (source) =>
  noticesOf(source).filter((notice) => inEnglish(notice).includes("seems to be paid once"));
