// Not the platform's `formData()`, which refuses the forms that .NET writes.
import {
  getMultipartBoundary,
  MaxPartsExceededError,
  type MultipartPart,
  parseMultipart,
} from "@remix-run/multipart-parser";
import { MondridalgoError, messageOf } from "../core/errors.ts";
import { count, printable } from "../core/words.ts";
import { unreadable } from "../input/case.ts";
import { BATCH_LIMITS } from "./batch-limits.ts";

/** A form's file or field. Only a file has a name. */
export interface FormPart {
  readonly fileName?: string;
  readonly bytes: Uint8Array;
}

const MAX_PARTS = BATCH_LIMITS.cases;

const FORM_TYPE = /^\s*multipart\/form-data\b.*\bboundary=/i;
/** Two dashes and a boundary, and then a part's first header. */
const FORM_START = /^--.+\r?\nContent-/i;
/** JSON, or the first number of a header. */
const CASE_START = /^\s*[{[\d]/;

/** The content counts for more than the type, which people often set by hand and get wrong. */
export function isForm(contentType: string, body: Uint8Array): boolean {
  const start = new TextDecoder().decode(body.subarray(0, 200));
  return FORM_START.test(start) || (FORM_TYPE.test(contentType) && !CASE_START.test(start));
}

/** The input in a form: its files, or its one field if it has no file. */
export function inputOfForm(contentType: string, body: Uint8Array): FormPart[] {
  const parts = allPartsOf(contentType, body).filter((part) => !isUnusedFileInput(part));
  const files = parts.filter((part) => part.fileName);
  if (files.length > 0) return files;
  if (parts.length === 1) return parts;
  throw unreadable(`expected a form with a file or with one field, found no file and ${count(parts.length, "field")}`);
}

function allPartsOf(contentType: string, body: Uint8Array): FormPart[] {
  const parts = parse(contentType, body).flatMap((part) => {
    const { type, fileName } = headersOf(part);
    // curl -F f=@a.in,b.in nests its files in one part.
    if (!/^multipart\/mixed\b/i.test(type)) return { fileName, bytes: part.bytes };
    return parse(type, part.bytes).map((inner) => ({ fileName: headersOf(inner).fileName, bytes: inner.bytes }));
  });
  if (parts.length > MAX_PARTS) throw tooManyParts();
  return parts;
}

function parse(contentType: string, body: Uint8Array): MultipartPart[] {
  const boundary = getMultipartBoundary(contentType);
  if (!boundary) throw brokenForm("its Content-Type names no boundary; leave that header for your client to write");
  try {
    // The caller has bounded the body's size.
    return [...parseMultipart(body, { boundary, maxParts: MAX_PARTS, maxFileSize: Infinity, maxTotalSize: Infinity })];
  } catch (error) {
    if (error instanceof MaxPartsExceededError) throw tooManyParts();
    const remedy = "send it whole, with CRLF line ends and the boundary that its Content-Type names";
    throw brokenForm(`${printable(messageOf(error))}; ${remedy}`);
  }
}

function headersOf(part: MultipartPart): { type: string; fileName?: string } {
  try {
    return { type: part.headers["content-type"] ?? "", fileName: part.filename };
  } catch {
    // The parser refuses headers that are not UTF-8, as a file's name in an older encoding makes them.
    return { type: "", fileName: "(a name that is not in UTF-8)" };
  }
}

/** A browser sends a part for a file input even where no file was chosen. */
function isUnusedFileInput({ fileName, bytes }: FormPart): boolean {
  return fileName === "" && bytes.length === 0;
}

function brokenForm(reason: string): MondridalgoError {
  return unreadable(`the multipart form is broken: ${reason}`);
}

function tooManyParts(): MondridalgoError {
  return new MondridalgoError("too_large", `expected a form of at most ${count(MAX_PARTS, "part")}, found more`);
}
