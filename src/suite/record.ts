import type { MondridalgoError, Place } from "../core/errors.ts";
import { caseTooLarge, MAX_CASE_BYTES } from "../input/case.ts";

/** One case as it stands in a file, or the reason why it cannot be taken. */
export interface CaseRecord {
  readonly line: number;
  readonly column: number;
  /** Its position in a JSON array, from 1, since a whole array may stand on one line. */
  readonly item?: number;
  readonly content: Uint8Array | MondridalgoError;
  /** Whether the case is the whole file, and so as likely text as JSON. */
  readonly alone?: boolean;
}

/** The reader counts lines and columns from the start of the case. */
export function placeInFile(record: CaseRecord, { line = 1, column = 1, pointer }: Place): Place {
  return { pointer, line: record.line + line - 1, column: line === 1 ? record.column + column - 1 : column };
}

/** Cuts a stream of bytes into cases, wherever its chunks happen to end. */
export interface Splitter {
  push(chunk: Buffer): CaseRecord[];
  end(): CaseRecord[];
}

/** The start of a case that runs on into later chunks. Past the size limit it is only counted. */
export class Carry {
  #parts: Uint8Array[] = [];
  #length = 0;

  add(part: Uint8Array): void {
    this.#length += part.length;
    if (this.#length <= MAX_CASE_BYTES && part.length > 0) this.#parts.push(part);
  }

  finish(last: Uint8Array = new Uint8Array()): CaseRecord["content"] {
    if (this.#length === 0) return last;
    this.add(last);
    const content = this.#length > MAX_CASE_BYTES ? caseTooLarge() : Buffer.concat(this.#parts);
    this.#parts = [];
    this.#length = 0;
    return content;
  }
}
