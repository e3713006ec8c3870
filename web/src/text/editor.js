// The messages that only the editor has, which the first screen does without.
import { addMessages } from "./messages.js";

addMessages(import.meta.glob("./messages/editor/*.json", { eager: true, import: "default" }));
