// Writing bytes, and not strings, spares a long batch a fifth of its time.
import { printable } from "../core/words.ts";
import { agreementOf, type Outcome, type Solved } from "./outcome.ts";

const MINUS = 0x2d;
const ZERO = 0x30;

/** More than a solved case's line takes, its source and id aside. */
const LINE_BYTES = 2048;

let buffer = Buffer.allocUnsafe(2 ** 16);
let at = 0;

/** The result lines of docs/batch.md, for outcomes of one source. */
export function jsonLines(outcomes: readonly Outcome[]): Uint8Array {
  const start = Buffer.from(`{"source":${printable(JSON.stringify(outcomes[0]?.source ?? ""))},"line":`);
  at = 0;
  for (const outcome of outcomes) {
    const { line, item, id, error } = outcome;
    const fault = error && JSON.stringify({ code: error.code, detail: error.message });
    const shownId = id && printable(id);
    reserve(start.length + LINE_BYTES + 3 * ((shownId?.length ?? 0) + (fault?.length ?? 0)));
    buffer.set(start, at);
    at += start.length;
    number("", line);
    if (item) number(',"item":', item);
    if (shownId) text(`,"id":${shownId}`);
    if (error) text(`,"error":${fault}`);
    else solved(outcome);
    ascii("}\n");
  }
  return new Uint8Array(buffer.subarray(0, at));
}

function solved(outcome: Solved): void {
  const { difference, cuts, happiness, path, owners, byCuts } = outcome.result;
  number(',"difference":', difference);
  number(',"cuts":', cuts);
  number(',"happiness":{"alice":', happiness.alice);
  number(',"cindy":', happiness.cindy);
  for (let i = 0; i < path.length; i++) {
    number(i === 0 ? '},"path":[[' : "],[", path[i]![0]);
    number(",", path[i]![1]);
  }
  for (let i = 0; i < owners.length; i++) {
    ascii(i === 0 ? ']],"owners":["' : '","');
    ascii(owners[i]!);
  }
  for (let i = 0; i < byCuts.length; i++) number(i === 0 ? '"],"byCuts":[' : ",", byCuts[i]!);
  ascii("]");
  if (outcome.expected === undefined) return;
  number(',"expected":', outcome.expected);
  ascii(agreementOf(outcome) === "match" ? ',"verdict":"match"' : ',"verdict":"mismatch"');
}

function reserve(bytes: number): void {
  if (at + bytes > buffer.length) buffer = Buffer.concat([buffer], 2 * (at + bytes));
}

function text(any: string): void {
  at += buffer.write(any, at);
}

function ascii(plain: string): void {
  const bytes = buffer;
  const start = at;
  for (let i = 0; i < plain.length; i++) bytes[start + i] = plain.charCodeAt(i);
  at = start + plain.length;
}

/** A safe integer, in two parts that each fit 32 bits. */
function number(before: string, value: number): void {
  ascii(before);
  if (value < 0) buffer[at++] = MINUS;
  const size = Math.abs(value);
  const high = Math.floor(size / 1e8);
  if (high > 0) digits(high | 0, 1);
  digits((size - high * 1e8) | 0, high > 0 ? 8 : 1);
}

function digits(value: number, fewest: number): void {
  const bytes = buffer;
  let length = 1;
  for (let bound = 10; bound <= value || length < fewest; bound *= 10) length++;
  const start = at;
  for (let place = start + length - 1, rest = value; place >= start; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  at = start + length;
}
