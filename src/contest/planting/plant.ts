import { MAX_RATING } from "../../core/limits.ts";
import type { Mask } from "../../core/mask.ts";
import type { Problem } from "../../core/problem.ts";
import { sizesOf } from "../splits/families.ts";
import { type IllegalKind, illegalSplits, isIllegalKind } from "../splits/illegal.ts";
import { bitAt, type Choice, choiceAt, differences, gridOf, type LegalSplit } from "../splits/split.ts";
import { pick, type Random } from "./random.ts";

/** What the ratings do, besides making one choice the only optimum. An illegal kind names a split that scores better. */
export type Twist = IllegalKind | "large" | "small" | "positive" | "negative" | "zero" | "alice-ahead" | "cindy-ahead";

interface Draft extends Problem {
  readonly alice: number[][];
  readonly cindy: number[][];
}

interface Range {
  readonly least: number;
  readonly most: number;
}

const DRAFTS = 8;
const MOST_TRIES = 10_000;

/**
 * Ratings for which `choice` is the only optimum.
 *
 * Moving rating from Cindy's grid to Alice's, cell for cell, adds the same to every choice's signed difference. So
 * it draws ratings, finds the gap from the choice's difference to the next legal one, and moves 0 to just short of
 * that gap's middle. The answer is then as large as can be, the runner-up is 1 or 2 worse, and every illegal split
 * within the gap is better. The widest gap of several drafts holds the most of those.
 */
export function plant(choice: Choice, k: number, splits: readonly LegalSplit[], twist: Twist, random: Random): Problem {
  if (twist === "alice-ahead" || twist === "cindy-ahead") return farApart(choice, k, twist === "alice-ahead", random);
  const range = rangeOf(twist, splits.length);
  const side = pick(random, [-1, 1]);
  let widest: { draft: Draft; gap: number } | undefined;
  for (let tries = 0, drafts = 0; drafts < DRAFTS && tries < MOST_TRIES; tries++) {
    const draft = draw(choice, k, range, random);
    const decoy = decoyFor(choice, k, splits, twist, random);
    const lead = twist === "zero" ? -1 : random(1, Math.ceil(range.most / splits.length));
    if (decoy && !separate(draft, choice.cells, decoy, side * lead, range)) continue;

    const own = differenceOf(draft, choice.cells);
    const gap = gapBeside(differences(draft, splits), own, side);
    const answer = twist === "zero" ? 0 : Math.floor((gap - 1) / 2);
    if (gap === 0 || gap === Infinity || (decoy && lead >= 2 * answer)) continue;
    if (!shift(draft, -side * answer - own, range)) continue;
    drafts++;
    if (!widest || gap > widest.gap) widest = { draft, gap };
  }
  if (!widest) throw new Error(`no ratings of the kind "${twist}" favour the path ${JSON.stringify(choice.path)}`);
  return widest.draft;
}

function rangeOf(twist: Twist, splits: number): Range {
  // Small ratings give zeros and equal sums, yet leave room for a single optimum.
  const most = twist === "small" ? 10 ** String(splits).length - 1 : MAX_RATING;
  return { least: twist === "positive" ? 1 : -most, most: twist === "negative" ? -1 : most };
}

function draw(choice: Choice, k: number, { least, most }: Range, random: Random): Draft {
  const [alices, cindys] = sizesOf(choice);
  // Ratings of one sign are heavy, and lighter for the larger piece's owner, or the two could not come out even.
  const grid = (own: number, other: number): number[][] => {
    if (least < 0 && most > 0) return gridOf(choice, () => random(least, most));
    const top = Math.floor(MAX_RATING * Math.min(1, other / own));
    return gridOf(choice, () => Math.sign(most) * random(top >> 1, top));
  };
  return { k, alice: grid(alices, cindys), cindy: grid(cindys, alices) };
}

/** Alice's cells in a split that tempts: an illegal one, or beside an answer of 0 one that most searches meet early. */
function decoyFor(choice: Choice, k: number, splits: readonly LegalSplit[], twist: Twist, random: Random) {
  if (twist !== "zero" && !isIllegalKind(twist)) return undefined;
  const decoys =
    twist === "zero"
      ? splits.filter(({ path }) => path.length === 2 && path[0]![0] + path[0]![1] === 1)
      : illegalSplits(twist, choice, k);
  return choiceAt(choice, decoys, random(0, 2 * decoys.length - 1)).cells;
}

function differenceOf(draft: Draft, cells: Mask): number {
  return differences(draft, [{ mask: cells }])[0]!;
}

/** The distance from `own` to the next difference on one side, or 0 if two choices have `own`. */
function gapBeside(all: Float64Array, own: number, side: number): number {
  if (all.indexOf(own) !== all.lastIndexOf(own)) return 0;
  let gap = Infinity;
  for (let at = 0; at < all.length; at++) {
    const distance = side * (all[at]! - own);
    if (distance > 0 && distance < gap) gap = distance;
  }
  return gap;
}

/** Makes the decoy's difference `lead` more than that of `cells`. */
function separate(draft: Draft, cells: Mask, decoy: Mask, lead: number, range: Range): boolean {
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

/** Adds `amount` to every choice's difference. */
function shift({ alice, cindy }: Draft, amount: number, range: Range): boolean {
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

/** One person loves every cell and the other hates it, so the answer is huge. Each cell of the choice helps a little. */
function farApart(choice: Choice, k: number, aliceAhead: boolean, random: Random): Problem {
  const sign = aliceAhead ? 1 : -1;
  const alice = gridOf(choice, () => sign * random(0.7 * MAX_RATING, 0.95 * MAX_RATING));
  const help = (y: number, x: number): number =>
    (bitAt(choice.cells, y, x) ? -sign : sign) * random(1, MAX_RATING / 20);
  return { k, alice, cindy: gridOf(choice, (y, x) => help(y, x) - alice[y]![x]!) };
}
