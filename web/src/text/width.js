/** About how wide text is, in ems. @param {string} text */
export const textWidth = (text) =>
  [...text].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 1 : 0.54), 0);
