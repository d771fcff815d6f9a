import { type Cell, regionsOf } from "../../core/colouring.ts";
import { enumerate } from "../../core/enumerate.ts";
import { bitAt, type Mask, pathOf } from "../../core/mask.ts";
import { type Shape, shapeName } from "../../core/problem.ts";
import { joinMask } from "../../core/table.ts";
import { type LoosePath, loosePaths, MOST_CELLS, regionsWithin } from "./loose-paths.ts";
import { maskOfBits } from "./sharing.ts";
import type { AnyPartition } from "./split.ts";

/** Only a small board's illegal partitions are few enough to list. */
export function isSmall({ rows, cols }: Shape): boolean {
  return rows * cols <= MOST_CELLS;
}

/** The partitions that a solution scores if it leaves out one rule. */
const KINDS = {
  "empty-piece": ({ rows }) => [{ mask: Array(rows).fill(0) }],
  "extra-cut": (shape, k) => withoutLegal(shape, k, enumerated(shape, k + 1)),
  "extra-cuts": (shape, k) => withoutLegal(shape, k, enumerated(shape, Infinity)),
  island: islands,
  crossing: (shape, k) => withoutLegal(shape, k, partitionsOfPaths(shape, loosePaths(shape, k, "inside"))),
  loop: (shape, k) => partitionsOfPaths(shape, loosePaths(shape, k, "inside"), sharesWithLoops),
  border: (shape, k) => withoutLegal(shape, k, partitionsOfPaths(shape, loosePaths(shape, k, "anywhere"))),
} satisfies Record<string, (shape: Shape, k: number) => AnyPartition[]>;

export type IllegalKind = keyof typeof KINDS;

const listed = new Map<string, AnyPartition[]>();

export function illegalPartitions(kind: IllegalKind, shape: Shape, k: number): readonly AnyPartition[] {
  const key = `${kind} ${shapeName(shape)} ${k}`;
  if (!listed.has(key)) listed.set(key, KINDS[kind](shape, k));
  return listed.get(key)!;
}

/** The legal partitions, fewest cuts first. The suite's bytes depend on this order, which is not a table's. */
function enumerated(shape: Shape, k: number): AnyPartition[] {
  const masks: Mask[] = [];
  enumerate(shape, 1, k, (top, bottom) => {
    masks.push(joinMask(shape, top, bottom));
    return true;
  });
  return masks.map((mask) => ({ mask, path: pathOf(shape, mask) })).sort((a, b) => a.path.length - b.path.length);
}

function withoutLegal(shape: Shape, k: number, partitions: readonly AnyPartition[]): AnyPartition[] {
  const legal = new Set(enumerated(shape, k).map(({ mask }) => bitsOf(shape, mask)));
  return partitions.filter(({ mask }) => !legal.has(bitsOf(shape, mask)));
}

function bitsOf({ cols }: Shape, mask: Mask): number {
  return mask.reduce((bits, pattern) => (bits << cols) | pattern);
}

/** Every piece that does not reach the border, and leaves the other whole. */
function islands(shape: Shape): AnyPartition[] {
  const height = shape.rows - 2;
  const width = shape.cols - 2;
  // Each number is one choice among the inner cells, with `width` bits for a row.
  const maskOfChoice = (bits: number): Mask => {
    const innerRows = maskOfBits({ rows: height, cols: width }, bits);
    return [0, ...innerRows.map((pattern) => pattern << 1), 0];
  };
  const makesTwoPieces = (mask: Mask): boolean =>
    regionsOf(shape, (from, to) => bitAt(mask, ...from) === bitAt(mask, ...to)).length === 2;
  const masks = Array.from({ length: 2 ** (height * width) }, (_, bits) => maskOfChoice(bits));
  return masks.filter(makesTwoPieces).map((mask) => ({ mask }));
}

function maskOfCells({ rows }: Shape, cells: readonly Cell[]): Mask {
  const mask = Array<number>(rows).fill(0);
  for (const [y, x] of cells) mask[y]! |= 1 << x;
  return mask;
}

/** Every union of one or more of the parts. */
function unionsOf({ rows }: Shape, parts: readonly Mask[]): Mask[] {
  const unions: Mask[] = [Array(rows).fill(0)];
  for (const part of parts) unions.push(...unions.map((mask) => mask.map((pattern, y) => pattern | part[y]!)));
  return unions.slice(1);
}

/** The ways to share out a path's regions. */
function shares(shape: Shape, parts: readonly Mask[]): AnyPartition[] {
  return unionsOf(shape, parts.slice(1)).map((mask) => ({ mask }));
}

/** Those ways, with some of the enclosed regions counted as signed areas count them. */
function sharesWithLoops(shape: Shape, parts: readonly Mask[]): AnyPartition[] {
  const rim = 1 | (1 << (shape.cols - 1));
  const enclosed = parts.filter((part) => !part[0] && !part.at(-1) && part.every((pattern) => !(pattern & rim)));
  return shares(shape, parts).flatMap(({ mask }) => unionsOf(shape, enclosed).map((loops) => ({ mask, loops })));
}

/** Solutions differ in who gets which of a loose path's regions, so this lists every way, each under its first path. */
function partitionsOfPaths(shape: Shape, paths: readonly LoosePath[], share = shares): AnyPartition[] {
  const partitions = new Map<number, AnyPartition>();
  for (const { path, walls } of paths) {
    const parts = regionsWithin(shape, walls).map((cells) => maskOfCells(shape, cells));
    for (const { mask, loops } of share(shape, parts)) {
      const key = bitsOf(shape, mask) + (loops ? bitsOf(shape, loops) * 2 ** MOST_CELLS : 0);
      if (!partitions.has(key)) partitions.set(key, { mask, loops, path });
    }
  }
  return [...partitions.values()];
}
