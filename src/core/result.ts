import type { Path } from "./problem.ts";

/** A partition, handed out and scored. */
export interface Partition {
  /** The absolute difference between the two people's happiness. */
  readonly difference: number;
  readonly cuts: number;
  readonly happiness: { readonly alice: number; readonly cindy: number };
  readonly path: Path;
  /** A string a row: "A" for Alice's cells and "C" for Cindy's. */
  readonly owners: readonly string[];
}

export interface Result extends Partition {
  /** Entry i is the least difference with at most i + 1 cuts, up to k or the most that the shape allows. */
  readonly byCuts: readonly number[];
}

export interface Ranking extends Result {
  /** The best partitions, each under its better hand-out, by difference and then cuts. The first is the result. */
  readonly top: readonly Partition[];
  /** How many partitions reach the optimum. */
  readonly optima: number;
  /** How many partitions k allows. */
  readonly partitions: number;
}

export type BrokenRule =
  | "no_cuts"
  | "off_grid"
  | "start_not_on_border"
  | "start_at_corner"
  | "too_many_cuts"
  | "zero_length"
  | "not_along_gridline"
  | "no_right_angle"
  | "touches_border"
  | "touches_itself"
  | "end_not_on_border";

export interface Reason {
  readonly code: BrokenRule;
  readonly detail: string;
  /** The cut at which the rule breaks, from 1. */
  readonly cut: number;
}

export type ColouringReason =
  | (Reason & { readonly code: "too_many_cuts" })
  | {
      readonly code: "one_piece" | "disconnected" | "enclosed";
      readonly detail: string;
      /** A cell of the piece at fault, from [0, 0] at the top left. */
      readonly cell: readonly [row: number, column: number];
    };

/** A user's own cut: the path, or who owns each cell. */
export type Attempt = Pick<Partition, "path"> | Pick<Partition, "owners">;

export interface ValidAttempt extends Result {
  readonly valid: true;
  readonly optimum: number;
  readonly optimal: boolean;
  /** 1 plus the number of partitions that are strictly better. */
  readonly rank: number;
  /** How many partitions k allows. */
  readonly partitions: number;
}

export type PathVerdict = ValidAttempt | { readonly valid: false; readonly reason: Reason };
export type ColouringVerdict = ValidAttempt | { readonly valid: false; readonly reason: ColouringReason };
export type AttemptVerdict = PathVerdict | ColouringVerdict;
