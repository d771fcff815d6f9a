// The steps that make a case simpler. Each lists its candidates, the boldest first.
import { MAX_RATING, MIN_SIDE } from "../../core/limits.ts";
import { type Grid, type Problem, shapeOf } from "../../core/problem.ts";

export type Step = (problem: Problem) => Problem[];

/** Orders cases by their cells, their k, their digits (zeros count less), and then the ratings' sizes. */
export function compareSimplicity(a: Problem, b: Problem): number {
  const [first, second] = [weightOf(a), weightOf(b)];
  return first.map((value, index) => value - second[index]!).find((gap) => gap !== 0) ?? 0;
}

const weights = new WeakMap<Problem, number[]>();

function weightOf(problem: Problem): number[] {
  if (!weights.has(problem)) weights.set(problem, weigh(problem));
  return weights.get(problem)!;
}

function weigh(problem: Problem): number[] {
  const ratings = ratingsOf(problem);
  const digits = ratings.map((rating) => (rating ? String(Math.abs(rating)) : "")).join("");
  const size = ratings.reduce((total, rating) => total + Math.abs(rating) + (rating < 0 ? 0.5 : 0), 0);
  return [ratings.length, problem.k, digits.length + digits.replaceAll("0", "").length, size];
}

function ratingsOf({ alice, cindy }: Problem): number[] {
  return [alice, cindy].flat(2);
}

export function largestRating(problem: Problem): number {
  return Math.max(...ratingsOf(problem).map(Math.abs));
}

/** `index` counts through Alice's grid and then Cindy's. */
function rerated(problem: Problem, change: (rating: number, index: number) => number): Problem {
  let index = 0;
  // Adding 0 turns -0 into 0.
  const each = (grid: Grid): Grid => grid.map((row) => row.map((rating) => change(rating, index++) + 0));
  return { k: problem.k, alice: each(problem.alice), cindy: each(problem.cindy) };
}

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

function roundToOneDigit(rating: number, round = Math.round): number {
  const unit = 10 ** (String(Math.abs(rating)).length - 1);
  return Math.sign(rating) * round(Math.abs(rating) / unit) * unit;
}

/** All ratings at once, which keeps their proportions. */
export const scaled: Step = (problem) => {
  const largest = largestRating(problem) || 1;
  return [
    ...[1, 3, 9, 99, 9999, 999_999].map((top) => rerated(problem, (rating) => Math.round((rating * top) / largest))),
    rerated(problem, Math.sign),
    rerated(problem, (rating) => rating % 10),
    rerated(problem, (rating) => Math.sign(rating) * Math.abs(roundToOneDigit(largest))),
    rerated(problem, (rating) => roundToOneDigit(rating)),
    rerated(problem, (rating) => Math.trunc(rating / 10)),
  ];
};

/** Of the same size, with one-digit ratings that owe nothing to the case's own. */
export const redrawn: Step = (problem) => {
  if (largestRating(problem) <= 9) return [];
  let state = 1;
  const digit = (): number => {
    state = (state * 48271) % 0x7fffffff;
    return (state % 19) - 9;
  };
  return range(12).map(() => rerated(problem, digit));
};

export const fewerCuts: Step = (problem) => range(problem.k - 1).map((less) => ({ ...problem, k: less + 1 }));

/** A line that goes may take cuts with it, so each smaller board is also tried with a smaller k. */
export const smallerBoards: Step = (problem) => {
  const boards = [...fewerRows(problem), ...fewerRows(transposed(problem)).map(transposed)];
  return [0, 1, 2].flatMap((less) =>
    problem.k > less ? boards.map((board) => ({ ...board, k: problem.k - less })) : [],
  );
};

/** Adding a row to its neighbour keeps the score of every partition that does not part them. */
function fewerRows(problem: Problem): Problem[] {
  const { rows } = shapeOf(problem);
  if (rows <= MIN_SIDE) return [];
  const without = (y: number) => (grid: Grid) => grid.toSpliced(y, 1);
  const merged = (y: number) => (grid: Grid) =>
    grid.toSpliced(
      y,
      2,
      grid[y]!.map((rating, x) => Math.max(-MAX_RATING, Math.min(rating + grid[y + 1]![x]!, MAX_RATING))),
    );
  return [...range(rows).map(without), ...range(rows - 1).map(merged)].map((change) => regridded(problem, change));
}

function transposed(problem: Problem): Problem {
  return regridded(problem, (grid) => grid[0]!.map((_, x) => grid.map((row) => row[x]!)));
}

function regridded({ k, alice, cindy }: Problem, change: (grid: Grid) => Grid): Problem {
  return { k, alice: change(alice), cindy: change(cindy) };
}

/** A whole grid, then a row, then a cell. */
export const zeroed: Step = (problem) => {
  const { rows, cols } = shapeOf(problem);
  return [rows * cols, cols, 1].flatMap((length) =>
    range((2 * rows * cols) / length).map((run) =>
      rerated(problem, (rating, index) => (Math.floor(index / length) === run ? 0 : rating)),
    ),
  );
};

const PLAINER: readonly ((rating: number) => number)[] = [
  Math.sign,
  (rating) => rating % 10,
  (rating) => roundToOneDigit(rating, Math.ceil),
  (rating) => roundToOneDigit(rating, Math.floor),
  (rating) => Math.trunc(rating / 10),
  (rating) => Math.trunc(rating / 2),
  Math.abs,
];

/** One rating at a time. */
export const plainer: Step = (problem) =>
  ratingsOf(problem).flatMap((_, chosen) =>
    PLAINER.map((change) => rerated(problem, (rating, index) => (index === chosen ? change(rating) : rating))),
  );
