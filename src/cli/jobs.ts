import { availableParallelism } from "node:os";
import { fs } from "../io/files.ts";

/** One thread reads and writes for all, and keeps about this many busy. */
const MOST_BY_DEFAULT = 6;

/** How many threads batch uses: as many as were asked for, or else as fit the machine. */
export function threadsFor(asked: number | undefined): number {
  return hasAddressLimit() ? 1 : (asked ?? Math.min(availableParallelism(), MOST_BY_DEFAULT));
}

/** Under `ulimit -v`, V8 aborts the whole process if a new thread cannot reserve its addresses. */
function hasAddressLimit(): boolean {
  try {
    return /^Max address space +\d/m.test(fs.readFileSync("/proc/self/limits", "utf8"));
  } catch {
    return false;
  }
}
