// A study on its way into a link or a saved page, and out of one.
/** @import { Instance } from "../../model/types" */
/** @import { SentStudy } from "../../storage/sent-study.js" */
import { packArcs } from "../../model/packing.js";
import { enqueue } from "../../solver/queue.js";
import { builtAt, storedBuilt } from "../../storage/link.js";
import { readSentStudy } from "../../storage/sent-study.js";
import { t } from "../../text/messages.js";
import { showNotice } from "../alerts.js";
import { instance } from "../instance.js";
import { view } from "../page.js";
import { currentResult } from "./comparing.js";
import { whenRestored } from "./keeping.js";
import { designOf } from "./outcomes.js";
import { solveThose } from "./solving.js";
import { draft, entries, fault, selected, workspace } from "./workspace.js";

/** @returns {Promise<SentStudy | undefined>} nothing, if the user has no study of this network */
export async function studyToSend() {
  await whenRestored();
  const { written, starts } = workspace.value;
  const solved = entries.value.flatMap((entry) => {
    const result = currentResult(entry);
    const design = designOf(result) ?? starts.get(instance.value.arcs)?.get(entry.name);
    if (!result && !design) return [];
    const open = packArcs(design?.open_arcs ?? [], instance.value.arcs.length);
    return [{ name: entry.name, ...storedBuilt(design ? { ...design, open } : null) }];
  });
  if (view.value !== "plan" && !written.value && solved.length === 0) return undefined;
  // The recipient would be refused it.
  if (fault.value) throw fault.value;
  const { study, timeLimit } = draft.value;
  return { file: { ...study }, time_limit: timeLimit, selected: selected.value, solved };
}

/**
 * Throws what is wrong with it.
 * @param {unknown} data @param {Instance} network
 * @returns {Promise<() => void>} to call once that network is on show
 */
export async function receiveStudy(data, network) {
  const { file, time_limit: timeLimit, selected: chosen, solved } = readSentStudy(data);
  await enqueue("variants", [JSON.stringify(file)]);
  const designs = new Map(solved.map((each) => [each.name, builtAt(each, network)]));
  return () => {
    const own = workspace.value;
    own.write({ study: Object(file), timeLimit });
    own.choose(chosen);
    own.starts.set(network.arcs, designs);
    if (designs.size === 0) return;
    showNotice(() => t("study.opened"));
    solveThose(({ name }) => designs.has(name));
  };
}
