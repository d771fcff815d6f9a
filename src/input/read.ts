import { isInputError } from "../core/errors.ts";
import type { Path, Problem } from "../core/problem.ts";
import { caseTooLarge, MAX_CASE_BYTES, type NamedCase, START, unreadable } from "./case.ts";
import { decode, isGzip } from "./decode.ts";
import { readJsonCase } from "./json/case.ts";
import { readCleanJson } from "./json/clean.ts";
import { looksLikeJson, placeAt } from "./json/syntax.ts";
import { JsonValue } from "./json/value.ts";
import { readJsonPath } from "./path.ts";
import { readTextAnswer, readTextCase } from "./text/case.ts";

// API Gateway decodes a body of a text type as UTF-8.
const ENCODING_HINT = " (over HTTP, send other encodings than UTF-8 as application/octet-stream)";

/** The one reader behind every entrance. The content decides between text and JSON. */
export function readCase(bytes: Uint8Array): NamedCase {
  return read(bytes, looksLikeJson);
}

/** Among JSON values, a damaged one is reported as JSON, not as text without a header. */
export function readListedCase(bytes: Uint8Array): NamedCase {
  return read(bytes, (text) => !/^\s*\d(?:[\s,;]+[^\s,;]+){10}/.test(text));
}

function read(bytes: Uint8Array, isJson: (text: string) => boolean): NamedCase {
  const clean = bytes.length <= MAX_CASE_BYTES && readCleanJson(bytes);
  if (clean) return clean;
  const text = textOf(bytes);
  try {
    return isJson(text) ? readJsonCase(JsonValue.parseCase(text)) : readTextCase(text);
  } catch (error) {
    if (!isInputError(error) || !text.includes("\ufffd")) throw error;
    error.message += `; some characters were lost in decoding${ENCODING_HINT}`;
    throw error;
  }
}

export function readCaseWithPath(bytes: Uint8Array): { problem: Problem; path: Path } {
  const text = textOf(bytes);
  if (!looksLikeJson(text)) throw unreadable('expected a JSON case with a "path", found text', START);
  const root = JsonValue.parseCase(text);
  return { problem: readJsonCase(root), path: readJsonPath(root.required("path")) };
}

export function readAnswer(bytes: Uint8Array): number {
  return readTextAnswer(textOf(bytes));
}

/** The id of a case that was refused, where that much can be read. */
export function salvageId(bytes: Uint8Array): string | undefined {
  try {
    return JsonValue.parseCase(textOf(bytes)).optional("id")?.json;
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

function textOf(bytes: Uint8Array): string {
  if (bytes.length > MAX_CASE_BYTES) throw caseTooLarge();
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw unreadable("expected text or JSON, found a workbook or zip archive; save the sheet as CSV", START);
  }
  if (isGzip(bytes)) throw unreadable("expected text or JSON, found gzip data; unpack it first", START);
  const decoded = decode(bytes);
  // DOS tools end a file with Ctrl-Z.
  const text = decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded;
  const zeroAt = text.indexOf("\0");
  if (zeroAt < 0) return text;
  const detail = `expected text or JSON, found a zero byte${ENCODING_HINT}`;
  throw unreadable(detail, placeAt(text, zeroAt));
}
