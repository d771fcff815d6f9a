import { COLUMN_STEP, type Mask, pathOf, ROW_STEP } from "./mask.ts";
import type { Shape } from "./problem.ts";
import type { ColouringReason } from "./result.ts";
import { count } from "./words.ts";

type Cell = readonly [row: number, column: number];

export function maskOfOwners(owners: readonly string[]): Mask {
  const first = owners[0]![0];
  return owners.map((row) => [...row].reduce((pattern, owner, x) => pattern | (Number(owner !== first) << x), 0));
}

/**
 * Why no path of at most `k` cuts makes a colouring, if none does. Two connected pieces that both reach the
 * border are parted by exactly one path: to meet at a corner alone, one would have to cut the other in two.
 */
export function faultOfColouring(shape: Shape, k: number, owners: readonly string[]): ColouringReason | undefined {
  const pieces = piecesOf(owners);
  const nameAt = ([y, x]: Cell): string => (owners[y]![x] === "A" ? "Alice" : "Cindy");
  if (pieces.length === 1) {
    return { code: "one_piece", detail: `${nameAt([0, 0])} has every cell, so nothing is cut`, cell: [0, 0] };
  }
  for (const [cell] of pieces) {
    const own = pieces.filter(([other]) => nameAt(other) === nameAt(cell));
    if (own.length === 1) continue;
    const [stray] = own.reduce((smallest, piece) => (piece.length <= smallest.length ? piece : smallest));
    const detail = `${nameAt(cell)}'s cells form ${own.length} pieces; the smallest has the cell [${stray}]`;
    return { code: "disconnected", detail, cell: stray };
  }
  const inland = ([y, x]: Cell): boolean => y % (shape.rows - 1) > 0 && x % (shape.cols - 1) > 0;
  const [cell] = pieces.find((piece) => piece.every(inland)) ?? [];
  if (cell) {
    const detail = `${nameAt(cell)}'s piece, with the cell [${cell}], does not reach the border`;
    return { code: "enclosed", detail, cell };
  }
  const cuts = pathOf(shape, maskOfOwners(owners)).length - 1;
  if (cuts <= k) return undefined;
  return { code: "too_many_cuts", detail: `the colouring needs ${count(cuts, "cut")}, and k is ${k}`, cut: k + 1 };
}

/** Cells of one owner that join by their sides. Pieces, and the first cell of each, are in reading order. */
function piecesOf(owners: readonly string[]): [Cell, ...Cell[]][] {
  const unseen = owners.map((row) => [...row]);
  const pieces: [Cell, ...Cell[]][] = [];
  unseen.forEach((row, top) => {
    row.forEach((owner, left) => {
      if (!owner) return;
      const piece: [Cell, ...Cell[]] = [[top, left]];
      row[left] = "";
      for (const [fromY, fromX] of piece) {
        ROW_STEP.forEach((rowStep, heading) => {
          const [y, x] = [fromY + rowStep, fromX + COLUMN_STEP[heading]!];
          if (unseen[y]?.[x] !== owner) return;
          unseen[y][x] = "";
          piece.push([y, x]);
        });
      }
      pieces.push(piece);
    });
  });
  return pieces;
}
