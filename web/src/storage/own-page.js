// What the build, or "Save as page", has put into this page's own HTML.
import { NOTICES_BLOCK, SAVED_BLOCK } from "./data-block.js";

/** @typedef {{source: string | null, licences?: {name: string, text: string}[]}} Notices */

const savedBlock = document.getElementById(SAVED_BLOCK);

/** Null on the site. Taken before anything is drawn, so that a copy of a copy does not grow. */
export const ownHtml =
  savedBlock &&
  `<!doctype html>\n<html lang="en">${document.head.outerHTML}${document.body.outerHTML}</html>`;

/** Null unless this is a saved page. */
export const savedJson =
  savedBlock?.textContent === "null" ? null : (savedBlock?.textContent ?? null);

/**
 * The one file travels without the site, so only a full address tells it where the source is.
 * @returns {Notices & {sourceAddress: string | null}}
 */
export function notices() {
  const json = document.getElementById(NOTICES_BLOCK)?.textContent;
  const { source, licences } = /** @type {Notices} */ (JSON.parse(json ?? "{}"));
  const isFull = /^https?:/.test(source ?? "");
  const sourceAddress = source && (isFull || !ownHtml) ? new URL(source, location.href).href : null;
  return { source, sourceAddress, licences };
}
