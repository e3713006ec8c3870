import { formulations } from "./formulations.js";
import { highs } from "./highs.js";
import { large } from "./large.js";
import { peers, quick } from "./peers.js";
import { proofs } from "./proofs.js";
import { simd } from "./simd.js";
import { sndlib, sndlibPeers } from "./sndlib.js";
import { targets } from "./targets.js";
import { threads } from "./threads.js";

/** @type {Record<string, import("../types.js").Suite>} */
export const suites = {
  quick,
  targets,
  highs,
  proofs,
  peers,
  large,
  threads,
  simd,
  formulations,
  sndlib,
  "sndlib-peers": sndlibPeers,
};
