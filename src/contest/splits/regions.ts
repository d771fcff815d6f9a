import type { Mask } from "../../core/mask.ts";
import type { Shape } from "../../core/problem.ts";
import { bitAt } from "./split.ts";

/** The connected regions, that of the top-left cell first. */
export function regions(
  { rows, cols }: Shape,
  walled: (y: number, x: number, toY: number, toX: number) => boolean,
): Mask[] {
  const filled = Array<number>(rows).fill(0);
  const fill = (region: number[], y: number, x: number): Mask => {
    filled[y]! |= 1 << x;
    region[y]! |= 1 << x;
    const step = (toY: number, toX: number): void => {
      const onBoard = toY >= 0 && toY < rows && toX >= 0 && toX < cols;
      if (onBoard && !bitAt(filled, toY, toX) && !walled(y, x, toY, toX)) fill(region, toY, toX);
    };
    step(y - 1, x);
    step(y + 1, x);
    step(y, x - 1);
    step(y, x + 1);
    return region;
  };
  const found: Mask[] = [];
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++) if (!bitAt(filled, y, x)) found.push(fill(Array(rows).fill(0), y, x));
  }
  return found;
}

export function piecesOf(shape: Shape, mask: Mask): Mask[] {
  return regions(shape, (y, x, toY, toX) => bitAt(mask, y, x) !== bitAt(mask, toY, toX));
}

/** Every union of one or more of the parts. */
export function unionsOf({ rows }: Shape, parts: readonly Mask[]): Mask[] {
  const unions: Mask[] = [Array(rows).fill(0)];
  for (const part of parts) unions.push(...unions.map((mask) => mask.map((pattern, y) => pattern | part[y]!)));
  return unions.slice(1);
}
