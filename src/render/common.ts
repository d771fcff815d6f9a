import type { Path, Problem } from "../core/problem.ts";
import type { AttemptVerdict, Result } from "../core/result.ts";
import { count } from "../core/words.ts";

/** In the form that `verify --path` takes. */
export function pathText(path: Path): string {
  return path.map((point) => point.join(",")).join(" ");
}

export function headline({ difference, cuts }: Result): string {
  return `Difference ${difference} with ${count(cuts, "cut")}`;
}

/** In characters. */
export function longestRating({ alice, cindy }: Pick<Problem, "alice" | "cindy">): number {
  return Math.max(...[alice, cindy].flat(2).map((rating) => String(rating).length));
}

export function verdictText(verdict: AttemptVerdict): string {
  if (!verdict.valid) {
    const { reason } = verdict;
    return `Invalid${"cut" in reason ? ` at cut ${reason.cut}` : ""}: ${reason.detail}.`;
  }
  const { happiness, optimal, optimum } = verdict;
  const standing = optimal ? "Valid and optimal" : `Valid, but the optimum is ${optimum}`;
  return `${standing}. ${headline(verdict)}: Alice ${happiness.alice}, Cindy ${happiness.cindy}.`;
}

/** In the contest's input format. */
export function problemText({ k, alice, cindy }: Problem): string {
  const rows = [[alice.length, alice[0]!.length, k], ...alice, ...cindy];
  return rows.map((row) => `${row.join(" ")}\n`).join("");
}
