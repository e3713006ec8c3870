import { doubtDownload } from "./frame.jsx";

/** Long enough for any browser to have begun the download. */
const URL_LIFE_MILLISECONDS = 60_000;

/** @param {string} name @param {BlobPart} data @param {string} type */
export function download(name, data, type) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([data], { type }));
  link.download = name;
  link.click();
  doubtDownload();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MILLISECONDS);
}
