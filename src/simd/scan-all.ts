import { MondridalgoError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import { type Best, scan } from "../core/scan.ts";
import { depthFor, type Table } from "../core/table.ts";
import { Kernel, LANES } from "./kernel.ts";

let kernel: Kernel | "impossible" | undefined;

/** Scans cases that share a table and a k, several at a time. */
export function scanAll(table: Table, problems: readonly Problem[]): Best[] {
  const bests: Best[] = [];
  while (problems.length - bests.length >= 2) {
    kernel ??= startKernel();
    if (kernel === "impossible") break;
    const lanes = problems.slice(bests.length, bests.length + LANES);
    bests.push(...kernel.scan(table, depthFor(table, problems[0]!.k), lanes));
  }
  while (bests.length < problems.length) bests.push(scan(table, problems[bests.length]!));
  return bests;
}

/** WebAssembly is missing under --jitless, cannot reserve its memory under `ulimit -v`, and lacks SIMD on old processors. */
function startKernel(): Kernel | "impossible" {
  try {
    return new Kernel();
  } catch (error) {
    if (error instanceof MondridalgoError) throw error;
    return "impossible";
  }
}
