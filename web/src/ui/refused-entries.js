// While a field shows text that was not taken, the page holds another value than the user sees.
// As in a spreadsheet, nothing else can be pressed until the text is mended or taken back.

/** A form checks its own fields when it is submitted. */
const REFUSED = "[data-refused], input:required:invalid:not(form *)";

/** @param {Event} event */
function onPress(event) {
  const { target } = event;
  if (!(target instanceof Element) || target.closest("[data-mends], input[type=text]")) return;
  const within = target.closest("dialog") ?? document;
  const field = within.querySelector(REFUSED);
  if (!(field instanceof HTMLInputElement) || field === target) return;
  event.stopPropagation();
  // The rest of the press is left to the browser, so that the page still scrolls.
  if (event.type === "pointerdown") return;
  event.preventDefault();
  // Leaving a field makes it say what is wrong.
  field.blur();
  field.focus();
  field.reportValidity();
}

export function holdAtRefusedEntries() {
  for (const type of ["pointerdown", "mousedown", "click"]) {
    addEventListener(type, onPress, { capture: true });
  }
}
