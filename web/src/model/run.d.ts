import type { Trace } from "./trace.js";
import type { Instance, Result, Row, Settings } from "./types";

export interface Run {
  id: number;
  /** What it solved. Only the positions of the nodes follow later changes. */
  instance: Instance;
  settings: Settings;
  rows: Row[];
  trace: Trace;
  /** Null while it runs, and if it was cut off before it had a design. */
  result: Result | null;
  running: boolean;
  /** It was cut off because another instance took the place of its own. */
  displaced: boolean;
  kept: boolean;
  /** Its lower bound is somebody's word, not proven here. */
  reported: boolean;
}
