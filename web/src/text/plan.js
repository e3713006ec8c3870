// The messages of the Plan view, which the first screen does without.
import { addMessages } from "./messages.js";

addMessages(import.meta.glob("./messages/plan/*.json", { eager: true, import: "default" }));
