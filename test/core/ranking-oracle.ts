import { happinessOf, oraclePartitions } from "../support/oracle.ts";

export const ownersOf = (cells, colour) =>
  cells.map((row) => row.map((cell) => (cell === colour ? "A" : "C")).join(""));

export function differenceOf(problem, owners) {
  const { alice, cindy } = happinessOf(problem, (y, x) => owners[y][x] === "A");
  return Math.abs(alice - cindy);
}

/** Every partition under its better hand-out, by difference and then cuts. */
export function oracleRanking(
  problem,
  partitions = oraclePartitions(problem.alice.length, problem.alice[0].length, problem.k),
) {
  return partitions
    .map(({ cells, cuts }) => {
      const [first, second] = [0, 1].map((colour) => {
        const owners = ownersOf(cells, colour);
        return { difference: differenceOf(problem, owners), cuts, owners };
      });
      return second.difference < first.difference ? second : first;
    })
    .sort((a, b) => a.difference - b.difference || a.cuts - b.cuts);
}
