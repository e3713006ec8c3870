// Usage: node scripts/depots/write.js. Writes examples/depots/france.csv.
import { writeFileSync } from "node:fs";
import { depotTables } from "./tables.js";

writeFileSync(new URL("../../examples/depots/france.csv", import.meta.url), depotTables());
