import type { Path, Problem } from "../core/problem.ts";
import { solve, type Tables } from "../core/solve.ts";

/** One run of a solution. */
export interface Observation {
  readonly problem: Problem;
  readonly answer: number;
  /** Nothing if it crashed, ran out of time or printed no integer. */
  readonly printed: bigint | undefined;
}

export interface Cause {
  readonly code: string;
  readonly detail: string;
  /** The illegal split or the missed path on the shrunk case. */
  readonly drawing?: { readonly path?: Path; readonly owners: readonly string[] };
}

/** The mistake behind a failure, where the runs leave no doubt. */
export async function diagnose(
  shrunk: Observation,
  all: readonly Observation[],
  tables: Tables,
): Promise<Cause | undefined> {
  if (all.length < 20) return undefined;
  for (const { problem, printed } of all) {
    const { difference } = await solve({ ...problem, k: Math.max(1, problem.k - 1) }, tables);
    if (printed !== BigInt(difference)) return undefined;
  }
  const { path, owners } = await solve(shrunk.problem, tables);
  return { code: "one_cut_too_few", detail: "It stops at k − 1 cuts.", drawing: { path, owners } };
}
