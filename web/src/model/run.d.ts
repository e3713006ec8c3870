import type { Trace } from "./trace.js";
import type { Result, Row, Settings } from "./types";

export interface Run {
  id: number;
  settings: Settings;
  rows: Row[];
  trace: Trace;
  /** Null while it runs, and if it was cut off before it had a design. */
  result: Result | null;
  running: boolean;
  kept: boolean;
  /** Its lower bound is somebody's word, not proven here. */
  reported: boolean;
}
