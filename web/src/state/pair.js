// The two runs whose designs Compare sets side by side.
import { owned } from "../model/owned.js";

/** Their ids, where the user has chosen. */
export const [pair, choosePair] = owned(/** @type {{left?: number, right?: number}} */ ({}));
