// Usage: node scripts/templates/write.js. Writes the workbooks in examples/templates.
import { writeFileSync } from "node:fs";
import { TEMPLATES } from "./contents.js";
import { workbookOf } from "./workbook.js";

for (const [name, template] of Object.entries(TEMPLATES)) {
  const path = new URL(`../../examples/templates/${name}.xlsx`, import.meta.url);
  writeFileSync(path, await workbookOf(template));
}
