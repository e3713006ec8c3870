// The depot example, for the first screen, which holds nothing else of the Plan view.
import { showError } from "../alerts.js";

const load = () => import("./depot-example.js").catch(showError);

export const openDepotExample = () => load().then((part) => part?.openDepotExample());
export const restoreDepotExample = () => load().then((part) => part?.restoreDepotExample());
