import { checkCuts, checkSide } from "../../core/limits.ts";
import { type Grid, type Shape, shapeName } from "../../core/problem.ts";
import { count, quote } from "../../core/words.ts";
import { type Case, START, unreadable } from "../case.ts";
import { readInteger, readRating } from "../integer.ts";
import type { Cell } from "./cells.ts";
import { blockOfAlice, checkLabels, checkRows } from "./layout.ts";
import { answersIn, HEADER_LENGTH, type Outline, outline } from "./outline.ts";
import { LINE_END, splitRows } from "./rows.ts";

const CURL_HINT = "; if this came from curl, -d @file drops line ends and --data-binary @file keeps them";

/** Gluing a case's lines together joins the numbers at each of its `2 × rows` inner line ends. */
function looksGlued(text: string): boolean {
  if (LINE_END.test(text.trim())) return false;
  const header = /([2-8])[\s,;]{1,3}([2-8])[\s,;]{1,3}\d/.exec(text);
  if (!header) return /^[2-8]{2}[1-9][-\d]{8,}$/.test(text);
  const [rows, cols] = [Number(header[1]), Number(header[2])];
  const words = text.slice(header.index).split(/[\s,;]+/);
  const lost = HEADER_LENGTH + 2 * rows * cols - words.filter((word) => /\d/.test(word)).length;
  // A sheet pads its header with separators, which keep k apart.
  return lost === 2 * rows || lost === 2 * rows - 1;
}

/** Reads `r c k`, Alice's rows and Cindy's rows. */
export function readTextCase(text: string, mayBeFromCurl = false): Case {
  const found = outline(splitRows(text));
  const { numbers, answers } = found;
  const hint = mayBeFromCurl && looksGlued(text) ? CURL_HINT : "";
  const [rowsCell, colsCell, kCell] = numbers;
  if (!rowsCell || !colsCell || !kCell) {
    const detail = `expected a header of 3 numbers (rows, columns, k), found ${count(numbers.length, "number")}`;
    throw unreadable(detail + hint, numbers.at(-1)?.place ?? START);
  }
  const shape = {
    rows: checkSide(readInteger(rowsCell), "rows in the header", rowsCell),
    cols: checkSide(readInteger(colsCell), "columns in the header", colsCell),
  };
  const area = shape.rows * shape.cols;
  // Lost line ends glue numbers together, so the count says more than any one of them would.
  if (hint && numbers.length < HEADER_LENGTH + 2 * area) checkCount(found, shape, hint);

  takeBareAnswer(found, area);
  const k = checkCuts(readInteger(kCell), shape, kCell);
  const ratings = numbers.slice(HEADER_LENGTH, HEADER_LENGTH + 2 * area).map(readRating);
  checkRows(found, shape);
  checkLabels(found, shape);
  checkCount(found, shape, "");

  const grid = (block: number): Grid =>
    Array.from({ length: shape.rows }, (_, y) => {
      const start = block * area + y * shape.cols;
      return ratings.slice(start, start + shape.cols);
    });
  const aliceBlock = blockOfAlice(found, area);
  const problem = { k, alice: grid(aliceBlock), cindy: grid(1 - aliceBlock) };
  return answers.length > 0 ? { ...problem, expected: onlyAnswer(answers) } : problem;
}

/** Reads a file that holds just the answer. */
export function readTextAnswer(text: string): number {
  return onlyAnswer(answersIn(splitRows(text)));
}

/** Reads the answers on one line of a file that answers several cases. */
export function readTextAnswers(line: string): number[] {
  const rest = line.replace(/^[^:=]*[:=]/, (label) => " ".repeat(label.length));
  const cells = splitRows(rest).flatMap((row) => (row.kind === "cells" ? row.cells : []));
  return cells.filter((cell) => cell.text !== "").map((cell) => readInteger(cell));
}

/** A sample table pastes with "Input" and "Output" both on top, and its answer unlabelled below. */
function takeBareAnswer({ rows, numbers, labels, answers }: Outline, area: number): void {
  const isOneOver = numbers.length === HEADER_LENGTH + 2 * area + 1 && rows.at(-1)!.cells.length === 1;
  if (!isOneOver || !labels.some(({ text, after }) => after === 0 && /output/i.test(text))) return;
  rows.pop();
  answers.unshift(numbers.pop()!);
}

function onlyAnswer([answer, surplus]: Cell[]): number {
  if (!answer) throw unreadable("expected an answer, found no number", START);
  const value = readInteger(answer);
  if (surplus) throw unreadable(`expected one answer, found ${quote(surplus.text)} after it`, surplus.place);
  return value;
}

function checkCount({ numbers }: Outline, shape: Shape, hint: string): void {
  const needed = 2 * shape.rows * shape.cols;
  const found = numbers.length - HEADER_LENGTH;
  if (found === needed) return;
  const { place } = numbers[HEADER_LENGTH + needed] ?? numbers.at(-1)!;
  const expected = `${needed} ratings (two ${shapeName(shape)} grids, by the header on line ${numbers[0]!.place.line})`;
  throw unreadable(
    `too ${found < needed ? "few" : "many"} numbers: expected ${expected}, found ${found}${hint}`,
    place,
  );
}
