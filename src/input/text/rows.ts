import { unreadable } from "../case.ts";
import { DIGIT, INVISIBLE } from "../integer.ts";
import { type Cells, splitCells, splitWords } from "./cells.ts";

/** A line of text, or one bracketed list within a line. */
export interface Row extends Cells {
  /** A row without a digit is one cell of words, and so is a comment. */
  readonly kind: "cells" | "words" | "comment";
}

export const LINE_END = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;

/** Far more than the 132 numbers of the largest case, and few enough to sort out at once. */
const MAX_CELLS = 5000;

const PLAIN_LINE = /^[-\d ]*$/;
// A spreadsheet's #N/A or #REF! is a bad cell, not a comment.
const COMMENT = /(?<=^|[\s,;"])(?:#(?!N\/A|[A-Z/0]{3,8}[!?])|\/\/)/;
const RULED_LINE = /^[\s\-=_*`~:|+,;"]*$/;
/** What numpy prints around lists and numbers, and a Markdown table's first bar. */
const WRAPPING = /\b(?:np\.)?array\((?=\[)|(?<=\])(?:, ?dtype=\w+)?\)|^ *\|/g;
const NUMPY_SCALAR = /\bnp\.(?:u?int|float)\d+\(([^()]*)\)/g;
const BRACKET = /(\[|\] *[,;]?)/;

/** Splits text into rows of cells, leaving out rows that hold nothing. */
export function splitRows(text: string): Row[] {
  const rows: Row[] = [];
  let total = 0;
  const add = (row: Cells): void => {
    const { cells } = row;
    const surplus = cells[MAX_CELLS - total];
    if (surplus) throw unreadable(`too many numbers: expected one case, found over ${MAX_CELLS} cells`, surplus.place);
    total += cells.length;
    if (cells.length > 0) rows.push({ kind: "cells", ...row });
  };
  for (const [index, source] of text.replace(INVISIBLE, "").split(LINE_END).entries()) {
    if (RULED_LINE.test(source)) continue;
    const whole = { text: source, place: { line: index + 1, column: 1 } };
    if (PLAIN_LINE.test(source)) {
      add({ cells: splitWords(whole), separator: " " });
      continue;
    }
    const commentAt = source.search(COMMENT);
    const content = commentAt < 0 ? source : source.slice(0, commentAt);
    if (!DIGIT.test(content)) {
      rows.push({ kind: RULED_LINE.test(content) ? "comment" : "words", cells: [whole] });
      continue;
    }
    let column = 1;
    for (const part of unwrapped(content).split(BRACKET)) {
      if (part !== "[" && !part.startsWith("]") && !RULED_LINE.test(part)) {
        add(splitCells({ text: part, place: { line: index + 1, column } }));
      }
      column += part.length;
    }
  }
  return rows;
}

/** Spaces take the wrapping's place, so that columns stay true. */
function unwrapped(line: string): string {
  return line
    .replace(NUMPY_SCALAR, (scalar, number: string) => `${number} `.padStart(scalar.length))
    .replace(WRAPPING, (wrapping) => " ".repeat(wrapping.length));
}
