// A judge reads numbers in order and ignores their layout. These checks refuse a layout which shows
// that the writer meant something else.
import type { Shape } from "../../core/problem.ts";
import { count, quote } from "../../core/words.ts";
import { unreadable } from "../case.ts";
import { looksNumeric, readRating } from "../integer.ts";
import { type Cell, SPACE_GROUPED } from "./cells.ts";
import { HEADER_LENGTH, type Label, type Outline } from "./outline.ts";
import type { Row } from "./rows.ts";

const BOTH_NAMES = /^\W*(?:alice\W+cindy|cindy\W+alice)\W*$/i;
const NAME_ALONE = /^\W*(?:alice|cindy)(?:['’]s)?(?: \w+)?\W*$/i;

export function checkRows({ rows, numbers, labels }: Outline, shape: Shape): void {
  const headerEnd = rows.findIndex((row) => row.cells.at(-1) === numbers[HEADER_LENGTH - 1]);
  if (headerEnd < 0) return;
  const gridRows = rows.slice(headerEnd + 1);

  if (gridRows.length === shape.rows && gridRows.every((row) => row.cells.length === 2 * shape.cols)) {
    if (labels.some(namesBoth) || gridRows.every((row) => partsInTheMiddle(row, shape.cols))) {
      const { place } = gridRows[0]!.cells[shape.cols]!;
      throw unreadable("expected Alice's rows above Cindy's, found the grids side by side", place);
    }
  }
  if (gridRows.length !== 2 * shape.rows) return;
  for (const row of gridRows) {
    checkRowLength(row, shape.cols);
    if (gridRows.every((other) => other === row || other.separator !== row.separator)) checkIsNotOneNumber(row);
  }
}

/** A title or a comment may mention both people without being a heading over two columns. */
function namesBoth({ text, after, isComment }: Label): boolean {
  return after > 0 && !isComment ? /alice/i.test(text) && /cindy/i.test(text) : BOTH_NAMES.test(text);
}

function partsInTheMiddle({ cells, gap, inHalves }: Row, cols: number): boolean {
  const spaces = cells.slice(1).map(({ place }, i) => place.column - cells[i]!.place.column - cells[i]!.text.length);
  return inHalves || gap !== undefined || spaces.every((width, i) => i === cols - 1 || width < spaces[cols - 1]!);
}

function checkRowLength({ cells, gap }: Row, cols: number): void {
  if (cells.length === cols) return;
  if (gap && cells.length < cols) readRating(gap);
  const { place } = cells[cols] ?? cells.at(-1)!;
  throw unreadable(`expected ${count(cols, "number")} in this row, found ${cells.length}`, place);
}

/** Among rows parted by semicolons, "1,5" or "1 500" is more likely one cell than two. */
function checkIsNotOneNumber({ cells, separator }: Row): void {
  const text = cells.map((cell) => cell.text).join(separator);
  if (!/^\D?(?:\d+,\d+|\d{1,3}(?:,\d{3})+)$/.test(text) && !(separator === " " && SPACE_GROUPED.test(text))) return;
  const detail = `expected a row parted like the others, found ${quote(text)}, which may be one number`;
  throw unreadable(detail, cells[0]!.place);
}

/** Words belong between blocks. Anywhere else they are a bad row, or show that the blocks differ in size. */
export function checkLabels({ labels, numbers }: Outline, { rows, cols }: Shape): void {
  const area = rows * cols;
  const isShort = numbers.length < HEADER_LENGTH + 2 * area;
  const isNumber = (cell: Cell): boolean => looksNumeric(cell.text);
  let named = "";
  for (const label of labels) {
    const { cells, text, isComment } = label;
    const before = label.after - HEADER_LENGTH;
    if (before < 0 || before >= 2 * area) continue;
    const person = personIn(label);
    const repeats = person === named;
    named = person ?? named;
    if (isComment || repeats) continue;
    const betweenBlocks = before % area === 0;
    if (person && !betweenBlocks) {
      const detail = `expected ${area} numbers in each ${rows}x${cols} grid, found ${before} before ${quote(text)}`;
      throw unreadable(detail, cells[0]!.place);
    }
    if (!betweenBlocks || (isShort && !person && cells.some(isNumber))) readRating(cells[0]!);
  }
}

/** Alice's grid is block 0, unless the labels say otherwise. */
export function blockOfAlice({ labels }: Outline, area: number): number {
  const blockOf = (label: Label): number => (label.after - HEADER_LENGTH) / area;
  const headings = labels.filter((label) => blockOf(label) === 0 || blockOf(label) === 1);
  const [first, second] = [0, 1].map((block) =>
    onlyName(headings.findLast((label) => blockOf(label) === block)?.text ?? ""),
  );
  // Two comments that name a different person each are headings, however they are worded.
  let aliceBlock = first && second && first !== second ? Number(first === "cindy") : undefined;
  for (const label of headings) {
    const block = blockOf(label);
    const person = personIn(label);
    if (!person) continue;
    const implied = person === "alice" ? block : 1 - block;
    if (implied !== (aliceBlock ?? implied)) {
      const detail = `expected one grid for each person, found ${quote(label.text)} against another label`;
      throw unreadable(detail, label.cells[0]!.place);
    }
    aliceBlock = implied;
  }
  return aliceBlock ?? 0;
}

/** The one person whom a label names. A comment that is a sentence may mention anyone. */
function personIn({ text, isComment }: Label): "alice" | "cindy" | undefined {
  return isComment && !NAME_ALONE.test(text) ? undefined : onlyName(text);
}

function onlyName(text: string): "alice" | "cindy" | undefined {
  const alice = /alice/i.test(text);
  if (alice === /cindy/i.test(text)) return undefined;
  return alice ? "alice" : "cindy";
}
