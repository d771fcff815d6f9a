import type { Problem } from "../core/problem.ts";
import { type Best, scan } from "../core/scan.ts";
import { depthFor, type Table } from "../core/table.ts";
import { LANES, sharedKernel } from "./kernel.ts";

/** Scans cases that share a table and a k, several at a time. */
export function scanAll(table: Table, problems: readonly Problem[]): Best[] {
  const kernel = sharedKernel();
  if (!kernel) return problems.map((problem) => scan(table, problem));
  const bests: Best[] = [];
  for (let at = 0; at < problems.length; at += LANES) {
    bests.push(...kernel.scan(table, depthFor(table, problems[0]!.k), problems.slice(at, at + LANES)));
  }
  return bests;
}

/** Unlike `scan`, which starts in the interpreter, it is quick from its first call. */
export function scanOne(table: Table, problem: Problem): Best {
  return scanAll(table, [problem])[0]!;
}
