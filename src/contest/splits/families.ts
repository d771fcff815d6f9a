import type { Path, Point } from "../../core/problem.ts";
import { bitAt, type Choice, gridOf, total } from "./split.ts";

// What a solution's search may depend on. The suite covers these traits, and diagnosis looks for a gap in them.

const OPPOSITE: Readonly<Record<string, string>> = { r: "l", d: "u", l: "r", u: "d" };
const CLOCKWISE = "rdlur";

export function cutsOf({ path }: Choice): number {
  return path.length - 1;
}

function eachCut<Value>(path: Path, read: (from: Point, to: Point) => Value): Value[] {
  return path.slice(1).map((to, cut) => read(path[cut]!, to));
}

/** A letter a cut, for right, down, left or up. It is the same from either end of the path. */
export function headingsOf({ path }: Choice): string {
  const letters = eachCut(path, ([y, x], [toY, toX]) => (toX > x ? "r" : toX < x ? "l" : toY > y ? "d" : "u"));
  const forwards = letters.join("");
  const backwards = letters.reduce((later, letter) => OPPOSITE[letter] + later, "");
  return [forwards, backwards].sort()[0]!;
}

/** A letter a turn, for left or right. It is the same from either end, and however the board is rotated. */
export function turnsOf(choice: Choice): string {
  const headings = headingsOf(choice);
  let forwards = "";
  let backwards = "";
  for (let cut = 1; cut < headings.length; cut++) {
    const right = CLOCKWISE.includes(headings.slice(cut - 1, cut + 1));
    forwards += right ? "r" : "l";
    backwards = (right ? "l" : "r") + backwards;
  }
  return [forwards, backwards].sort()[0]!;
}

/** The most turns to one side in a row: at most 1 for a staircase, 2 for a U, more for a spiral. */
export function windingOf(choice: Choice): number {
  return Math.max(0, ...(turnsOf(choice).match(/l+|r+/g) ?? []).map((run) => run.length));
}

export function lengthsOf({ path }: Choice): number[] {
  return eachCut(path, ([y, x], [toY, toX]) => Math.abs(toY - y) + Math.abs(toX - x));
}

/** The gridlines that the cuts run along: the horizontal ones by row, the vertical ones by column. */
export function gridlinesOf({ path }: Choice): { ys: number[]; xs: number[] } {
  return {
    ys: eachCut(path, ([y], [toY]) => (y === toY ? [y] : [])).flat(),
    xs: eachCut(path, ([, x], [, toX]) => (x === toX ? [x] : [])).flat(),
  };
}

export function endsOf({ path }: Choice): [Point, Point] {
  return [path[0]!, path.at(-1)!];
}

/** Such as "left to top". */
export function sidesOf(choice: Choice): string {
  return endsOf(choice)
    .map(([y, x]) => (y === 0 ? "top" : y === choice.rows ? "bottom" : x === 0 ? "left" : "right"))
    .sort()
    .join(" to ");
}

/** 1 if Alice has the top-left cell, else 0. */
export function handOutOf({ cells }: Choice): number {
  return bitAt(cells, 0, 0);
}

/** How many cells Alice has, and how many Cindy. */
export function sizesOf(choice: Choice): [alice: number, cindy: number] {
  const alice = total(gridOf(choice, (y, x) => bitAt(choice.cells, y, x)));
  return [alice, choice.rows * choice.cols - alice];
}
