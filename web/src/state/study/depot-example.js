// The example of 150 customers. It is kept as tables, from which the core makes its 1,836 lanes.
// Reach it by `import()`: it brings the Plan view's state.
import tables from "../../../../examples/depots/france.csv?raw";
import study from "../../../../examples/depots/study.json";
import { DEPOT_EXAMPLE } from "../../model/examples.js";
import { solver } from "../../solver/client.js";
import { t } from "../../text/messages.js";
import { messageOr } from "../../text/names.js";
import { instanceSerial, reading, setInstance, whileReading } from "../instance.js";
import { showView } from "../page.js";
import { replaceStudy, solveAll, solveNew, whenRestored } from "./study.js";
import { workspace } from "./workspace.js";

/** Opens a network in the Plan view, and solves a study of it.
 * @param {Parameters<typeof setInstance>} network @param {import("capscale").StudyVariant[]} variants */
export async function openInPlan(network, variants) {
  setInstance(...network);
  await replaceStudy({ format: "capscale-study", version: 1, variants });
  showView("plan");
  solveAll();
}

/** With the study that the user has made of it, or else its own. @param {() => void} [then] */
async function load(then) {
  const serial = instanceSerial.value;
  whileReading(async (isLatest) => {
    const { instance } = await solver.read({ name: "france.csv", data: tables });
    if (!isLatest() || serial !== instanceSerial.value) return;
    setInstance(instance, { kind: "example", id: DEPOT_EXAMPLE });
    const own = workspace.value;
    await whenRestored();
    if (own !== workspace.value) return;
    const variants = study.variants.map((variant) => ({
      ...variant,
      name: messageOr(`example.depots.${variant.name}`, variant.name),
    }));
    const title = t("example.depots");
    if (!own.written.value)
      await replaceStudy({ format: "capscale-study", version: 1, title, variants });
    then?.();
  });
  await reading.value;
}

export const restoreDepotExample = () => load();

export const openDepotExample = () =>
  load(() => {
    showView("plan");
    solveNew();
  });
