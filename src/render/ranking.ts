import type { Ranking, Result } from "../core/result.ts";
import { count } from "../core/words.ts";
import { pathText } from "./common.ts";

/** The difference alone, or the table of a ranking. */
export function answerText(result: Result | Ranking): string {
  return "top" in result ? rankingText(result) : `${result.difference}\n`;
}

/** A line a partition, so that a path can be copied whole. Equal partitions share a rank, as in a verdict. */
export function rankingText({ top, optima, partitions }: Ranking): string {
  const rankOf = (difference: number): number => 1 + top.findIndex((other) => other.difference === difference);
  const rows = [
    ["Rank", "Difference", "Cuts", "Alice", "Cindy"],
    ...top.map(({ difference, cuts, happiness }) =>
      [rankOf(difference), difference, cuts, happiness.alice, happiness.cindy].map(String),
    ),
  ];
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const paths = ["Path", ...top.map(({ path }) => pathText(path))];
  const lines = rows.map((row, at) =>
    [...row.map((text, column) => text.padStart(widths[column]!)), paths[at]].join("  "),
  );
  return `${lines.join("\n")}\n\n${count(optima, "optimal partition")} among ${count(partitions, "partition")}.\n`;
}
