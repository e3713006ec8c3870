// The course's messages and the typesetter, which the first screen does without.
import { addMessages } from "./messages.js";
import { typesetWith } from "./rich.jsx";
import { mathMl } from "./typeset.js";

addMessages(import.meta.glob("./messages/course/*.json", { eager: true, import: "default" }));
typesetWith(mathMl);
