import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { MAX_RATING, shapesUpTo } from "../core/limits.ts";
import { type Problem, shapeName, shapeOf } from "../core/problem.ts";
import { solve, type Tables } from "../core/solve.ts";

export interface Test {
  readonly name: string;
  readonly problem: Problem;
  readonly answer: number;
}

export const DEFAULT_SEED = 1;

/** The standard suite, small tests first. */
export async function standardSuite(seed: number, tables: Tables): Promise<Test[]> {
  const random = xoroshiro128plus(seed);
  const tests: Test[] = [];
  for (const shape of shapesUpTo(6)) {
    for (const k of [1, 2, 3, 4, 5, 6]) {
      const grid = (): number[][] =>
        Array.from({ length: shape.rows }, () =>
          Array.from({ length: shape.cols }, () => uniformInt(random, -MAX_RATING, MAX_RATING)),
        );
      const problem = { k, alice: grid(), cindy: grid() };
      const { difference } = await solve(problem, tables);
      tests.push({ name: `${shapeName(shape)}-k${k}-random`, problem, answer: difference });
    }
  }
  return tests;
}

/** Tests of the suite's kinds with other ratings, without end. */
export async function* freshTests(seed: number, tables: Tables): AsyncGenerator<Test> {
  for (let round = 1; ; round++) yield* await standardSuite(seed + round, tables);
}

/** The contest's exact format. */
export function inputText(problem: Problem): string {
  const { rows, cols } = shapeOf(problem);
  return [[rows, cols, problem.k], ...problem.alice, ...problem.cindy].map((line) => `${line.join(" ")}\n`).join("");
}

export function suiteFiles(tests: readonly Test[]): Map<string, string> {
  return new Map(
    tests.flatMap(({ name, problem, answer }) => [
      [`${name}.in`, inputText(problem)],
      [`${name}.out`, `${answer}\n`],
    ]),
  );
}
