import type { Problem } from "../core/problem.ts";
import { type Best, scan } from "../core/scan.ts";
import { depthFor, type Table } from "../core/table.ts";
import { Kernel, LANES } from "./kernel.ts";

let kernel: Kernel | undefined;

/** Scans cases that share a table and a k, several at a time. */
export function scanAll(table: Table, problems: readonly Problem[]): Best[] {
  const bests: Best[] = [];
  // Node has no WebAssembly under --jitless.
  while (problems.length - bests.length >= 2 && typeof WebAssembly === "object") {
    kernel ??= new Kernel();
    bests.push(
      ...kernel.scan(table, depthFor(table, problems[0]!.k), problems.slice(bests.length, bests.length + LANES)),
    );
  }
  while (bests.length < problems.length) bests.push(scan(table, problems[bests.length]!));
  return bests;
}
