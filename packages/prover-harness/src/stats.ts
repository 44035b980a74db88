import type { Stats } from "./api.js";

export function emptyStats(): Stats {
  return {
    candidates: 0,
    splits: 0,
    unitSplits: 0,
    asserts: 0,
    conflicts: 0,
    rightSplitsReused: 0,
    jumps: 0,
    restarts: 0,
    lemmas: 0,
    bound: 0,
    work: 0,
  };
}
