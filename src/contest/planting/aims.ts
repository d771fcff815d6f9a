import { STANDARD_CUTS } from "../../core/limits.ts";
import type { Shape } from "../../core/problem.ts";
import {
  cutsOf,
  gridlinesOf,
  handOutOf,
  headingsOf,
  lengthsOf,
  sidesOf,
  sizesOf,
  turnsOf,
} from "../splits/families.ts";
import { type Choice, choiceAt, type SplitsOf } from "../splits/split.ts";
import type { Twist } from "./plant.ts";

/** What one test's optimum must be like. */
export interface Aim extends Shape {
  readonly k: number;
  readonly name: string;
  readonly fits: (choice: Choice) => boolean;
  /** Left out, it is whichever is due. */
  readonly twist?: Twist;
}

type Kind = [name: string, fits: Aim["fits"]];

const withCuts = (cuts: number): Kind => [`${cuts}-cut-optimum`, (choice) => cutsOf(choice) === cuts];

/** The piece at the bottom right has that many rows and columns. */
const lastCells = (height: number, width: number, handOut: number): Kind => [
  `last-${height}x${width}-cells`,
  (choice) =>
    `${choice.path[1]}` === `${[choice.rows - height, choice.cols - width]}` &&
    headingsOf(choice) === "ld" &&
    handOutOf(choice) === handOut,
];

const ofAllCuts = (k: number, name: string, fits: Aim["fits"]): Kind => [
  name,
  (choice) => cutsOf(choice) === k && fits(choice),
];

const length = (choice: Choice): number => lengthsOf(choice).reduce((sum, more) => sum + more);
const smallerSize = (choice: Choice): number => Math.min(...sizesOf(choice));

/** On a board that is not square, some cut lies where one that mixes up rows and columns does not look. */
function usesLongSide(choice: Choice): boolean {
  const { ys, xs } = gridlinesOf(choice);
  return choice.rows > choice.cols ? ys.includes(choice.rows - 1) : xs.includes(choice.cols - 1);
}

function aim(shape: string, k: number, [name, fits]: Kind): Aim {
  const [rows, cols] = shape.split("x").map(Number) as [number, number];
  return { rows, cols, k, name, fits };
}

const turned = (shape: string): string => [...shape].reverse().join("");

/** Every gridline under each hand-out, as a board's last line, across the short way and along the long way. */
function straightCuts(): Aim[] {
  const boards = ["2x2 2x3", "3x2 3x3", "4x4 6x3", "5x2 6x5", "6x4 6x6"];
  return boards.flatMap((pair, index) =>
    pair.split(" ").flatMap((shape, handOut): Aim[] => {
      const line = index + 1;
      const along = (axis: "ys" | "xs", wanted: number) => (choice: Choice) =>
        gridlinesOf(choice)[axis][0] === line && handOutOf(choice) === wanted;
      const row = aim(shape, 1, [`row-line-${line}`, along("ys", handOut)]);
      const column = aim(turned(shape), 1, [`column-line-${line}`, along("xs", 1 - handOut)]);
      if (shape === "2x3") return [{ ...row, twist: "cancelling" }, column];
      if (shape === "3x2") return [{ ...row, twist: "zero" }, column];
      // With only four choices, some draft puts the optimum first or last in order.
      return shape === "2x2"
        ? [
            { ...row, twist: "lowest" },
            { ...column, twist: "highest" },
          ]
        : [row, column];
    }),
  );
}

/** Every corner under each hand-out, on a board of subtask 3 and on a larger one. */
function cornerCuts(): Aim[] {
  const corners = { dl: "2x3 3x2 6x6 4x3", dr: "3x2 3x3 4x4 3x6", ld: "3x3 2x2 6x3 3x4", rd: "3x3 2x3 2x5 5x5" };
  return Object.entries(corners).flatMap(([headings, shapes]) =>
    shapes.split(" ").map((shape, index) => {
      const fits = (choice: Choice): boolean =>
        headingsOf(choice) === headings && handOutOf(choice) === index % 2 && (shape === "3x3" || usesLongSide(choice));
      return aim(shape, 2, [`path-${headings}`, fits]);
    }),
  );
}

/** The families of 3 or more cuts on a board, each with its number of cuts. */
type Families = (shape: string, familyOf: (choice: Choice) => string) => Map<string, number>;

/** Every sequence of headings, on a board that is in as many subtasks as it can be. */
function headingSequences(families: Families): Aim[] {
  const taken = new Set<string>();
  return ["2x3", "3x2", "3x3", "3x4", "4x3", "4x4"].flatMap((shape) =>
    [...families(shape, headingsOf)].flatMap(([headings, cuts]) => {
      if (taken.has(headings)) return [];
      taken.add(headings);
      const k = taken.size % 4 === 0 ? Math.min(cuts + 1 + (taken.size % 3), STANDARD_CUTS) : cuts;
      const board = /3x4|4x3/.test(shape) && taken.size % 3 === 0 ? "4x4" : shape;
      return [
        aim(
          board,
          k,
          ofAllCuts(cuts, `path-${headings}`, (choice) => headingsOf(choice) === headings),
        ),
      ];
    }),
  );
}

/** Every sequence of turns, on the boards that only the last subtask has. From five cuts, one of each mirrored pair. */
function turnSequences(families: Families): Aim[] {
  const boards = ["6x6", "5x6", "6x5", "4x6", "6x4", "5x5", "4x5", "5x4"];
  const taken = new Set<string>();
  const sequences = [...families("4x4", turnsOf)].filter(([turns, cuts]) => {
    // Read from the other end, a sequence's mirror image is the sequence backwards.
    const mirrored = [turned(turns), turns.replace(/./g, (turn) => (turn === "l" ? "r" : "l"))];
    return !(cuts >= 5 && mirrored.some((image) => taken.has(image))) && taken.add(turns);
  });
  return sequences.map(([turns, cuts], index) => {
    const fits = (choice: Choice): boolean => turnsOf(choice) === turns && usesLongSide(choice);
    return aim(boards[index % boards.length]!, cuts, ofAllCuts(cuts, `turns-${turns}`, fits));
  });
}

/** Optima that need fewer cuts than k, even where no path has k. */
function spareCuts(): Aim[] {
  const entries = "2x2:6:2 2x2:3:1 3x2:2:1 3x3:3:2 3x3:4:1 4x4:5:2 4x4:4:3 5x6:2:1 6x6:6:1 6x5:5:4";
  return entries.split(" ").map((entry) => {
    const [shape, k, cuts] = entry.split(":");
    return aim(shape!, Number(k), withCuts(Number(cuts)));
  });
}

/** On the heaviest case, the paths that a search meets last, whichever side it starts from. */
function lastSides(): Aim[] {
  const cutsBySides = { "top to top": 3, "right to right": 3, "bottom to bottom": 5, "left to left": 5 };
  return Object.entries({ ...cutsBySides, "bottom to right": 2, "bottom to left": 4 }).map(([sides, cuts]) =>
    aim(
      "6x6",
      6,
      ofAllCuts(cuts, sides.replaceAll(" ", "-"), (choice) => sidesOf(choice) === sides),
    ),
  );
}

/** Paths that end in the top rows, where a search row by row holds the most rivals in one state. */
function earlyEnds(): Aim[] {
  const early = (shape: string, k: number, row: number, twist: Twist): Aim => {
    const fits = (choice: Choice): boolean =>
      Math.max(...choice.path.map(([y]) => y)) === row && handOutOf(choice) === 0;
    return { ...aim(shape, k, ofAllCuts(k, `top-${row}-rows`, fits)), twist };
  };
  return [early("3x3", 1, 1, "comeback"), early("6x6", 2, 3, "comeback"), early("4x4", 4, 2, "comeback")];
}

function farEnds(): Aim[] {
  const longSide = (shape: string, k: number, cuts: number): Aim =>
    aim(shape, k, ofAllCuts(cuts, "long-side", usesLongSide));
  const farNotch = (shape: string, k: number, side: string): Aim =>
    aim(shape, k, [
      "far-notch",
      (choice) => sidesOf(choice) === `${side} to ${side}` && length(choice) === 3 && usesLongSide(choice),
    ]);
  const ofLength = (shape: string, k: number, name: string, steps: number): Aim =>
    aim(
      shape,
      k,
      ofAllCuts(k, name, (choice) => length(choice) === steps),
    );
  return [
    // A mask of 32 bits cannot tell these three apart.
    aim("6x6", 2, lastCells(1, 1, 0)),
    aim("6x6", 2, lastCells(1, 4, 1)),
    aim("6x6", 2, lastCells(4, 1, 1)),
    // Nor the crossings [1, 1] and [5, 5], which lie 32 apart.
    aim("6x6", 2, ["longest-path", ({ path }) => path.join(" ") === "0,1 5,1 5,6"]),
    ofLength("6x6", 3, "longest-path", 14),
    ofLength("6x6", 5, "longest-path", 18),
    ofLength("6x6", 6, "longest-path", 20),
    ofLength("4x4", 6, "longest-path", 10),
    ofLength("6x6", 6, "shortest-path", 6),
    aim(
      "6x6",
      3,
      ofAllCuts(3, "one-cell-notch", (choice) => smallerSize(choice) === 1),
    ),
    aim(
      "6x6",
      6,
      ofAllCuts(6, "equal-pieces", (choice) => smallerSize(choice) === 18),
    ),
    aim("2x6", 1, ["longest-path", (choice) => length(choice) === 6]),
    aim("6x2", 1, ["longest-path", (choice) => length(choice) === 6]),
    { ...aim("6x4", 1, ["row-line-2", (choice) => gridlinesOf(choice).ys[0] === 2]), twist: "seesaw" },
    // Whatever a solution charges for an island, k allows it.
    { ...aim("3x3", 6, withCuts(1)), twist: "island" },
    farNotch("2x4", 5, "bottom"),
    farNotch("4x2", 3, "right"),
    farNotch("2x6", 3, "top"),
    farNotch("6x2", 6, "left"),
    longSide("3x5", 5, 5),
    longSide("5x3", 4, 4),
    longSide("3x6", 6, 6),
    longSide("6x3", 6, 6),
    // The cell 32 before the last, which a key folded into 32 bits takes for it.
    aim("6x6", 3, ["folded-cell", ({ path }) => path.join(" ") === "0,3 1,3 1,4 0,4"]),
  ];
}

/** The same list for every seed. */
export function standardAims(splitsOf: SplitsOf): Aim[] {
  const families: Families = (name, familyOf) => {
    const shape = aim(name, 0, withCuts(0));
    const splits = splitsOf(shape, STANDARD_CUTS);
    const choices = splits.map((_, i) => choiceAt(shape, splits, 2 * i)).filter((choice) => cutsOf(choice) >= 3);
    return new Map(choices.map((choice) => [familyOf(choice), cutsOf(choice)]));
  };
  return [
    ...straightCuts(),
    ...cornerCuts(),
    ...headingSequences(families),
    ...turnSequences(families),
    ...spareCuts(),
    ...lastSides(),
    ...earlyEnds(),
    ...farEnds(),
  ];
}
