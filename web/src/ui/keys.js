/** What a key that an input method has taken reports as its code. */
const INPUT_METHOD_KEY = 229;

/**
 * Whether the key belongs to an input method, such as the Enter that confirms a Japanese word.
 * Safari ends the composition before that key's event, so `isComposing` alone misses it.
 * @param {KeyboardEvent} event
 */
export const isComposing = (event) => event.isComposing || event.keyCode === INPUT_METHOD_KEY;
