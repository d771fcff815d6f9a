// Where things end among JSON values in a file. Each function takes the bytes from where the thing
// starts, and gives its length in bytes, or nothing if that cannot be told from so few.
import { decode } from "../decode.ts";
import { cleanJsonLength } from "./clean.ts";
import { tryValue } from "./syntax.ts";

const CLOSE_OBJECT = 0x7d;

/** No line of a file starts a case with one of these. */
const CONTINUATION = /["',:[\]}]/;
const INDENT = /[ \t\r]*/y;
const OPENS_CASE = /\{(?:[^{}]|\{[^{}]*\})*?\b(?:alice|cindy)['"]?\s*:/iy;

/** The length of the object, or 0 if it is broken. */
export function objectLength(bytes: Uint8Array, isAll: boolean): number | undefined {
  const clean = cleanJsonLength(bytes);
  if (clean) return clean;
  const text = decode(bytes);
  const { end, isWhole } = tryValue(text);
  // No token spans lines, so a fault that a line end follows is no matter of where the bytes stop.
  if (!isWhole) return isAll || text.includes("\n", end) ? 0 : undefined;
  // Counting braces finds the byte whatever the encoding.
  let length = 0;
  for (let at = text.indexOf("}"); at >= 0 && at < end; at = text.indexOf("}", at + 1)) {
    length = bytes.indexOf(CLOSE_OBJECT, length) + 1;
  }
  return length;
}

/**
 * Something broken runs up to the next object that holds a grid, or to the next line that is indented
 * no further than it and does not carry it on. `text` has a character for each byte.
 */
export function brokenLength(text: string, indent: number, isAll: boolean): number | undefined {
  const end = nextOwnLine(text, indent);
  const broken = text.slice(0, end);
  for (let at = broken.indexOf("{", 1); at >= 0 && (end !== undefined || isAll); at = broken.indexOf("{", at + 1)) {
    OPENS_CASE.lastIndex = at;
    if (OPENS_CASE.test(broken)) return at;
  }
  return end ?? (isAll ? text.length : undefined);
}

function nextOwnLine(text: string, indent: number): number | undefined {
  for (let start = text.indexOf("\n") + 1; start > 0; start = text.indexOf("\n", start) + 1) {
    INDENT.lastIndex = start;
    INDENT.test(text);
    const first = text[INDENT.lastIndex] ?? "\n";
    if (first !== "\n" && INDENT.lastIndex - start <= indent && !CONTINUATION.test(first)) return start;
  }
  return undefined;
}
