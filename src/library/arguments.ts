import { checkTop } from "../core/limits.ts";
import type { Problem, Shape } from "../core/problem.ts";
import type { Attempt } from "../core/result.ts";
import { readAttempt } from "../input/attempt.ts";
import { unreadable } from "../input/case.ts";
import { readInteger } from "../input/integer.ts";
import { readProblem } from "../input/json/case.ts";
import { isList, ObjectValue } from "./object-value.ts";

/** Gives a copy, so that the caller may change the problem while a table is awaited. */
export function checkedProblem(problem: unknown): Problem {
  if (typeof problem === "string" || ArrayBuffer.isView(problem)) {
    const found = typeof problem === "string" ? "a string" : "bytes";
    throw unreadable(`expected a problem as {k, alice, cindy}, found ${found}; read a case with parse first`);
  }
  if (problem !== Object(problem)) {
    throw unreadable(`expected a problem of plain numbers and arrays, found ${String(problem)}`);
  }
  return readProblem(new ObjectValue(problem));
}

export function checkedAttempt(attempt: unknown, shape: Shape): Attempt {
  const isOwners = (value: unknown): boolean => typeof value === "string" && /^\s*[a-z]/i.test(value);
  const key = isOwners(isList(attempt) ? attempt[0] : attempt) ? "owners" : "path";
  const named = typeof attempt === "object" && attempt !== null && ("path" in attempt || "owners" in attempt);
  return readAttempt(new ObjectValue(named ? attempt : { [key]: attempt }), shape);
}

export function checkedTop(options: unknown): number | undefined {
  const top = new ObjectValue(options).optional("top");
  return top && checkTop(readInteger(top));
}
