// Any way to share out the cells, legal or not, as the mask of Alice's.
import { bitAt, type Mask } from "../../core/mask.ts";
import { gridOf, type Problem, type Shape, shapeOf } from "../../core/problem.ts";
import { total } from "./split.ts";

/** With small ratings, very many ways have one score. */
const MOST_FOUND = 2000;

export function ownersOf(shape: Shape, cells: Mask): string[] {
  return gridOf(shape, (y, x) => bitAt(cells, y, x)).map((row) => row.map((bit) => "CA"[bit]).join(""));
}

/** How many sides part a cell of Alice's from one of Cindy's. */
export function borderLength(shape: Shape, cells: Mask): number {
  const differs = (y: number, x: number, toY: number, toX: number): number =>
    toY < shape.rows && toX < shape.cols ? bitAt(cells, y, x) ^ bitAt(cells, toY, toX) : 0;
  return total(gridOf(shape, (y, x) => differs(y, x, y + 1, x) + differs(y, x, y, x + 1)));
}

/** Ways that give the score, shortest border first, and none only if there is none. */
export function sharingsThatScore(problem: Problem, score: number): Mask[] {
  if (score < 0) return [];
  const shape = shapeOf(problem);
  const weights = gridOf(shape, (y, x) => problem.alice[y]![x]! + problem.cindy[y]![x]!).flat();
  // Each choice among the later half of the cells looks up one among the earlier half: 2¹⁸ steps on 6×6.
  const half = weights.length >> 1;
  const early = subsetSums(weights.slice(0, half));
  const late = subsetSums(weights.slice(half));
  const earlyBySum = new Map<number, number>();
  for (let cells = 0; cells < early.length; cells++) earlyBySum.set(early[cells]!, cells);

  // A split scores the distance from Cindy's total to the weight of Alice's cells.
  const targets = [...new Set([score, -score])].map((signed) => total(problem.cindy) + signed);
  const found: { cells: Mask; length: number }[] = [];
  for (let lateCells = 0; lateCells < late.length && found.length < MOST_FOUND; lateCells++) {
    for (const target of targets) {
      const earlyCells = earlyBySum.get(target - late[lateCells]!);
      if (earlyCells === undefined) continue;
      const cells = maskOfBits(shape, earlyCells + lateCells * 2 ** half);
      found.push({ cells, length: borderLength(shape, cells) });
    }
  }
  return found.sort((a, b) => a.length - b.length).map(({ cells }) => cells);
}

/** By division, since there may be more bits than the 32 that a shift works on. */
export function maskOfBits({ rows, cols }: Shape, bits: number): Mask {
  return Array.from({ length: rows }, (_, y) => Math.floor(bits / 2 ** (y * cols)) % 2 ** cols);
}

/** Entry i is the sum of the values whose bits are set in i. */
function subsetSums(values: readonly number[]): Float64Array {
  const sums = new Float64Array(2 ** values.length);
  values.forEach((value, bit) => {
    for (let set = 0; set < 1 << bit; set++) sums[set | (1 << bit)] = sums[set]! + value;
  });
  return sums;
}
