// The example of 150 customers. It is kept as tables, from which the core makes its 1,836 lanes.
// Reach it by `import()`: it brings the Plan view's state.
import tables from "../../../../examples/depots/france.csv?raw";
import study from "../../../../examples/depots/study.json";
import { solver } from "../../solver/client.js";
import { t } from "../../text/messages.js";
import { messageOr } from "../../text/names.js";
import { setInstance, whileReading } from "../instance.js";
import { showView } from "../page.js";
import { replaceStudy, solveAll } from "./study.js";

/** Opens a network in the Plan view, and solves a study of it.
 * @param {Parameters<typeof setInstance>} network @param {import("capscale").StudyVariant[]} variants */
export async function openInPlan(network, variants) {
  setInstance(...network);
  await replaceStudy({ format: "capscale-study", version: 1, variants });
  showView("plan");
  solveAll();
}

export const openDepotExample = () =>
  whileReading(async (isLatest) => {
    const name = "france.csv";
    const { instance, format } = await solver.read({ name, data: tables });
    if (!isLatest()) return;
    const words = { title: t("example.depots"), note: t("example.depots.note") };
    const variants = study.variants.map((variant) => ({
      ...variant,
      name: messageOr(`example.depots.${variant.name}`, variant.name),
    }));
    await openInPlan([instance, { kind: "file", name, format, notices: [] }, words], variants);
  });
