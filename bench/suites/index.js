import { canad } from "./canad.js";
import { classics } from "./classics.js";
import { formulations } from "./formulations.js";
import { highs } from "./highs.js";
import { growth, large } from "./large.js";
import { peers, quick } from "./peers.js";
import { proofs } from "./proofs.js";
import { rules } from "./rules.js";
import { simd } from "./simd.js";
import { sndlib, sndlibPeers } from "./sndlib.js";
import { threads } from "./threads.js";

/** @type {Record<string, import("../types.js").Suite>} */
export const suites = {
  quick,
  canad,
  highs,
  proofs,
  peers,
  large,
  growth,
  threads,
  simd,
  formulations,
  sndlib,
  "sndlib-peers": sndlibPeers,
  classics,
  rules,
};
