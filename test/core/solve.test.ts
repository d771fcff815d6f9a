import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, solve, verify } from "../../src/index.ts";
import { planted, problemsOf, sampleOneResult, samples, standardProblems, vectors } from "../support/cases.ts";
import { happinessOf, oracleByCuts, oraclePartitions, stepsBetween, stepsOfPath } from "../support/oracle.ts";

test("the contest's samples", async () => {
  const results = await Promise.all(samples.map(({ text }) => solve(parse(text))));
  expect(results.map((result) => result.difference)).toEqual(samples.map((sample) => sample.answer));
  expect(results[0]).toEqual(sampleOneResult);
  expect(results[3].byCuts).toEqual([10, 1, 1, 0, 0, 0]);
});

test("a vector for every standard size, and the extremes", async () => {
  expect(vectors).toHaveLength(154);
  for (const vector of vectors) expect((await solve(vector)).difference, vector.id).toBe(vector.expected);
});

describe("planted 6x6 cases", () => {
  const partitions = oraclePartitions(6, 6, 7);
  const ownersOf = (cells, colour) => cells.map((row) => row.map((cell) => (cell === colour ? "A" : "C")).join(""));

  test("every partition is found, both ways round", async () => {
    const standard = partitions.filter(({ cuts }) => cuts <= 6);
    expect(standard).toHaveLength(14_110);
    for (const { cells, cuts } of standard) {
      for (const colour of [0, 1]) {
        const result = await solve(planted(cells, colour, cuts));
        expect(`${result.difference} ${result.cuts} ${result.owners}`).toBe(`0 ${cuts} ${ownersOf(cells, colour)}`);
      }
    }
  });

  test("no partition of k + 1 cuts is found", async () => {
    expect(partitions.filter(({ cuts }) => cuts === 7).length).toBeGreaterThan(10_000);
    for (const { cells, cuts } of partitions.filter(({ cuts }) => cuts > 1)) {
      for (const colour of [0, 1]) expect((await solve(planted(cells, colour, cuts - 1))).difference).not.toBe(0);
    }
  });

  test.each([
    ["an island", "000000 000000 001100 001100 000000 000000"],
    ["a diagonal touch", "000111 000111 000111 111000 111000 111000"],
    ["a piece that touches itself at a corner", "000000 011000 010100 011100 010000 010000"],
    ["three pieces", "001100 001100 001100 001100 001100 001100"],
    ["no cut at all", "000000 000000 000000 000000 000000 000000"],
  ])("%s is not found, with any number of cuts", async (_, picture) => {
    const cells = picture.split(" ").map((row) => [...row].map(Number));
    for (const colour of [0, 1]) {
      for (const k of [6, 22]) expect((await solve(planted(cells, colour, k))).difference).toBeGreaterThan(0);
    }
  });
});

test.each([
  [2, 8, 9],
  [8, 2, 9],
  [3, 7, 99],
  [7, 3, 99],
  [4, 5, 99],
  [5, 4, 99],
  [5, 8, 4],
  [8, 5, 4],
  [7, 7, 4],
  [8, 8, 4],
])("%ix%i with k=%i agrees with the oracle at every number of cuts", async (rows, cols, k) => {
  const partitions = oraclePartitions(rows, cols, k);
  for (const problem of fc.sample(problemsOf(rows, cols, k), 6)) {
    expect((await solve(problem)).byCuts).toEqual(oracleByCuts(problem, partitions));
  }
});

test("the largest table, whose indexes take 32 bits, finds a planted hook of 7 cuts", async () => {
  const picture = "00000000 11111110 11111110 00000110 00000110 00111110 00000000 00000000";
  const cells = picture.split(" ").map((row) => [...row].map(Number));
  expect(await solve(planted(cells, 1, 8))).toMatchObject({ difference: 0, cuts: 7 });
  expect((await solve(planted(cells, 1, 6))).difference).toBeGreaterThan(0);
});

describe("for any standard case", () => {
  const holds = (check) => fc.assert(fc.asyncProperty(standardProblems, check), { numRuns: 300 });

  test.each([
    ["transposing", (grid) => grid[0].map((_, x) => grid.map((row) => row[x]))],
    ["mirroring", (grid) => grid.map((row) => row.toReversed())],
    ["flipping", (grid) => grid.toReversed()],
  ])("%s keeps the differences", (_, change) =>
    holds(async (problem) => {
      const changed = await solve({ k: problem.k, alice: change(problem.alice), cindy: change(problem.cindy) });
      expect(changed.byCuts).toEqual((await solve(problem)).byCuts);
    }),
  );

  test("swapping the people keeps the differences", () =>
    holds(async ({ k, alice, cindy }) => {
      expect((await solve({ k, alice: cindy, cindy: alice })).byCuts).toEqual(
        (await solve({ k, alice, cindy })).byCuts,
      );
    }));

  test("more cuts never hurt, and none is spent for nothing", () =>
    holds(async (problem) => {
      const { difference, cuts, byCuts } = await solve(problem);
      const all = await solve({ ...problem, k: 6 });
      expect(all.difference).toBeLessThanOrEqual(difference);
      expect(all.byCuts.slice(0, problem.k)).toEqual(byCuts);
      expect(byCuts.indexOf(difference) + 1).toBe(cuts);
    }));

  test("the path is valid and gives the owners and sums", () =>
    holds(async (problem) => {
      const result = await solve(problem);
      expect(stepsOfPath(result.path)).toEqual(stepsBetween(result.owners));
      expect(result.happiness).toEqual(happinessOf(problem, (y, x) => result.owners[y][x] === "A"));
      expect(result.difference).toBe(Math.abs(result.happiness.alice - result.happiness.cindy));
      expect(await verify(problem, result.path)).toEqual({
        valid: true,
        ...result,
        optimum: result.difference,
        optimal: true,
        rank: 1,
        partitions: expect.any(Number),
      });
    }));
});
