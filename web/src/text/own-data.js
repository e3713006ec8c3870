// The messages of the import preview and the plan, which the first screen does without.
import { addMessages } from "./messages.js";

addMessages(import.meta.glob("./messages/own-data/*.json", { eager: true, import: "default" }));
