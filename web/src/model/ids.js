let lastTime = 0;

/** Unique among tabs, and sorting in the order of making. */
export function newId() {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return `${lastTime.toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}
