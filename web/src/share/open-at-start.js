import { embedded } from "../state/page.js";
import { asksForEmbedding } from "./addresses.js";
import { openLink } from "./open-link.js";
import { openSavedPage } from "./open-saved-page.js";
import { savedJson } from "./own-page.js";
import { withWordedRefusal } from "./sentences.js";
import "./embed.css";

// Before the first drawing, so that a frame never shows the full layout.
embedded.value = asksForEmbedding(location.href);

/** Opens the link in the address, or else what is saved in this page, and says whether there was one. */
export async function openAtStart() {
  const fragment = location.hash.slice(1);
  if (fragment) await withWordedRefusal("link", openLink(fragment));
  else if (savedJson) await openSavedPage(savedJson);
  return Boolean(fragment || savedJson);
}
