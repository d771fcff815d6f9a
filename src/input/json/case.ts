import { checkCuts, checkSide } from "../../core/limits.ts";
import type { Grid, Shape } from "../../core/problem.ts";
import { count } from "../../core/words.ts";
import { type NamedCase, unreadable } from "../case.ts";
import { readInteger, readRating } from "../integer.ts";
import type { JsonValue } from "./value.ts";

export function readJsonCase(root: JsonValue): NamedCase {
  const kValue = root.required("k");
  const aliceValue = root.required("alice");
  const aliceRows = aliceValue.items("rows");
  const rows = checkSide(aliceRows.length, "rows", aliceValue);
  const shape = { rows, cols: checkSide(aliceRows[0]!.items("ratings").length, "columns", aliceRows[0]) };
  const id = root.optional("id");
  const expected = root.optional("expected");
  return {
    k: checkCuts(readInteger(kValue), shape, kValue),
    alice: readGrid(aliceValue, shape),
    cindy: readGrid(root.required("cindy"), shape),
    ...(id && { id: id.json }),
    ...(expected && expected.json !== "null" && { expected: readInteger(expected) }),
  };
}

function readGrid(grid: JsonValue, { rows, cols }: Shape): Grid {
  const rowValues = grid.items("rows");
  if (rowValues.length !== rows) {
    throw unreadable(
      `the grids differ in shape: expected ${count(rows, "row")}, found ${rowValues.length}`,
      grid.place,
    );
  }
  return rowValues.map((row) => {
    const cells = row.items("ratings");
    if (cells.length === cols) return cells.map(readRating);
    throw unreadable(`expected ${count(cols, "rating")}, as in Alice's first row, found ${cells.length}`, row.place);
  });
}
