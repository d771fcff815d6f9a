import type { Mask } from "../../core/mask.ts";
import type { Problem } from "../../core/problem.ts";
import { bitAt, differences } from "../splits/split.ts";

/** A case whose ratings are still being adjusted. */
export interface Draft extends Problem {
  readonly alice: number[][];
  readonly cindy: number[][];
}

export interface Range {
  readonly least: number;
  readonly most: number;
}

/** Alice's happiness less Cindy's, when Alice has `cells`. */
export function differenceOf(draft: Draft, cells: Mask): number {
  return differences(draft, [{ mask: cells }])[0]!;
}

/** Makes the decoy's difference `lead` more than that of `cells`. */
export function separate(draft: Draft, cells: Mask, decoy: Mask, lead: number, range: Range): boolean {
  const amount = differenceOf(draft, cells) + lead - differenceOf(draft, decoy);
  const levers = [draft.alice, draft.cindy].flatMap((grid) =>
    grid.flatMap((row, y) => row.map((_, x): Lever => [[row, x, bitAt(decoy, y, x) - bitAt(cells, y, x)]])),
  );
  return spread(
    amount,
    levers.filter((lever) => lever[0]![2] !== 0),
    range,
  );
}

/** Adds `amount` to every choice's difference, by moving rating from Cindy to Alice within each cell. */
export function shift({ alice, cindy }: Draft, amount: number, range: Range): boolean {
  const levers = alice.flatMap((row, y) =>
    row.map(
      (_, x): Lever => [
        [row, x, 1],
        [cindy[y]!, x, -1],
      ],
    ),
  );
  return spread(amount, levers, range);
}

/** Ratings that move together, each up or down. */
type Lever = [row: number[], x: number, sign: number][];

/** Moves the levers by `amount` in all, each by its share of the room. Fails if the range leaves too little. */
function spread(amount: number, levers: Lever[], { least, most }: Range): boolean {
  const way = Math.sign(amount);
  const rooms = levers.map((lever) =>
    Math.min(...lever.map(([row, x, sign]) => (way * sign > 0 ? most - row[x]! : row[x]! - least))),
  );
  let roomLeft = rooms.reduce((sum, room) => sum + room, 0);
  let left = Math.abs(amount);
  if (left > roomLeft) return false;
  levers.forEach((lever, i) => {
    roomLeft -= rooms[i]!;
    const share = Math.max(left - roomLeft, Math.floor((left * rooms[i]!) / (roomLeft + rooms[i]! || 1)));
    for (const [row, x, sign] of lever) row[x]! += way * sign * share;
    left -= share;
  });
  return true;
}
