import { DIGIT, looksNumeric } from "../integer.ts";
import type { Cell } from "./cells.ts";
import type { Row } from "./rows.ts";

export const HEADER_LENGTH = 3;

/** Words above or among the numbers, such as a title or "Alice:". */
export interface Label {
  readonly cells: Cell[];
  readonly text: string;
  /** How many numbers come before it, the header's included. */
  readonly after: number;
  readonly isComment: boolean;
}

/** A text's rows, sorted into numbers and words. */
export interface Outline {
  readonly rows: Row[];
  readonly numbers: Cell[];
  readonly labels: Label[];
  /** What an "Output" label announces. */
  readonly answers: Cell[];
}

const KEYWORD = /^(?:alice|cindy|sample|input|output|expected|answer|)[:=]?$/i;
const OUTPUT_LABEL = /\b(?:output|answer|expected)/i;
/** A comment may mention the answer without announcing it. */
const OUTPUT_COMMENT = /^\W*(?:expected )?(?:output|answer|expected)\W*(?:\d+\s*)?$/i;

export function outline(allRows: Row[]): Outline {
  const { rows, numbers, labels }: Omit<Outline, "answers"> = { rows: [], numbers: [], labels: [] };
  const parted = allRows.flatMap((row, index) => (row.kind === "cells" ? splitAtKeywords(row, index === 0) : row));
  let margin = 0;

  for (const [index, row] of parted.entries()) {
    const filled = row.kind === "cells" ? row.cells.filter((cell) => cell.text !== "") : row.cells;
    const isData = row.kind === "cells" && (rows.length === 0 ? isHeader(filled) : !isLabel(filled));
    if (isData) {
      const indent = row.cells.indexOf(filled[0]!);
      // A sheet may start some columns in.
      if (rows.length === 0) margin = indent;
      const cells = margin > 0 ? row.cells.slice(Math.min(margin, indent)) : row.cells;
      rows.push(cells === row.cells ? row : { ...row, cells });
      for (const cell of cells) numbers.push(cell);
      continue;
    }
    const isComment = row.kind === "comment";
    const text = filled.length === 1 ? filled[0]!.text : filled.map((cell) => cell.text).join(" ");
    const label = { cells: filled, text, after: numbers.length, isComment };
    if (numbers.length > HEADER_LENGTH && (isComment ? OUTPUT_COMMENT : OUTPUT_LABEL).test(text)) {
      return { rows, numbers, labels, answers: answersUnder(filled, parted.slice(index + 1)) };
    }
    labels.push(label);
  }
  return { rows, numbers, labels, answers: [] };
}

/** The numbers in a text that holds just an answer, perhaps with a label. */
export function answersIn(allRows: Row[]): Cell[] {
  const rows = allRows.filter((row) => row.kind !== "comment");
  const first = rows[0]?.cells.filter((cell) => cell.text !== "");
  return first && !startsLikeNumber(first[0]!) ? answersUnder(first, rows.slice(1)) : answersUnder([], rows);
}

/** The first row that starts with a number is the answer, however it goes on. Later prose is a note. */
function answersUnder(cells: Cell[], rest: Row[]): Cell[] {
  const text = cells.map((cell) => cell.text).join(" ");
  const answers: Cell[] = [];
  const add = (row: Cell[]): void => {
    const filled = row.filter((cell) => cell.text !== "");
    const counts =
      answers.length === 0 ? startsLikeNumber(filled[0]!) : filled.every((cell) => looksNumeric(cell.text));
    if (counts) for (const cell of filled) answers.push(cell);
  };
  const afterColon = /[:=]([^:=]*)$/.exec(text)?.[1]?.trim();
  if (afterColon) add([{ text: afterColon, place: cells.at(-1)!.place }]);
  for (const row of rest) if (row.kind === "cells") add(row.cells);
  // The number in "Output 10" is the answer, unless one follows or it numbers a sample.
  const lastWord = text.trim().split(/\s/).at(-1)!;
  if (answers.length === 0 && lastWord && !/[sx]ample/i.test(text))
    add([{ text: lastWord, place: cells.at(-1)!.place }]);
  return answers;
}

/** A header with a bad k is still a header, so that the error points at it. A lone date is a title. */
function isHeader([first, second]: Cell[]): boolean {
  return looksNumeric(first!.text) && (second ? looksNumeric(second.text) : !/\d{4}/.test(first!.text));
}

function isLabel(cells: Cell[]): boolean {
  if (startsLikeNumber(cells[0]!)) return false;
  const announces = cells.at(-1)!.text.endsWith(":") || cells.some((cell) => OUTPUT_LABEL.test(cell.text));
  return announces || cells.filter((cell) => looksNumeric(cell.text)).length <= 1;
}

/** A digit, perhaps after a sign or what a bad encoding has left of one. */
function startsLikeNumber({ text }: Cell): boolean {
  return DIGIT.test(text.slice(0, 3));
}

/** Gives labels that share a line with their numbers, as in "Alice: 1 2", rows of their own. */
function splitAtKeywords(row: Row, isTitle: boolean): Row[] {
  if (!row.cells.some(({ text }) => text.length > 4 && KEYWORD.test(text))) return [row];
  const others = row.cells.filter(({ text }) => !KEYWORD.test(text));
  if (others.length < (isTitle ? HEADER_LENGTH : 2) || !others.every(({ text }) => looksNumeric(text))) return [row];

  const parts: Row[] = [];
  let wasKeyword: boolean | undefined;
  for (const cell of row.cells) {
    const isKeyword: boolean = cell.text === "" ? (wasKeyword ?? true) : KEYWORD.test(cell.text);
    if (isKeyword !== wasKeyword) parts.push({ kind: "cells", cells: [], separator: row.separator });
    parts.at(-1)!.cells.push(cell);
    wasKeyword = isKeyword;
  }
  return parts.filter(({ cells }) => cells.some(({ text }) => text !== ""));
}
