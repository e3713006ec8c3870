// Results and studies write names in snake case, and the solver's options are in camel case.

/** @param {string} key */
export const camelCase = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** A result's settings or changes, as the solver's options. @param {object} recorded */
export const asOptions = (recorded) =>
  Object.fromEntries(Object.entries(recorded).map(([key, value]) => [camelCase(key), value]));
