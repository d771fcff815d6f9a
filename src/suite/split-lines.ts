import { decode } from "../input/decode.ts";
import { Carry, type CaseRecord, type Splitter } from "./record.ts";

const LF = 0x0a;
const CR = 0x0d;
const OPEN_OBJECT = 0x7b;

/** A case a line, ended by LF, CRLF or CR. Blank lines and comments are counted but are no cases. */
export class LineSplitter implements Splitter {
  readonly #carry = new Carry();
  #line = 0;
  #endedInCr = false;

  push(chunk: Buffer): CaseRecord[] {
    if (chunk.length === 0) return [];
    const records: CaseRecord[] = [];
    const find = (byte: number, from: number): number => {
      const at = chunk.indexOf(byte, from);
      return at < 0 ? Infinity : at;
    };
    let start = this.#endedInCr && chunk[0] === LF ? 1 : 0;
    let lf = -1;
    let cr = -1;
    for (;;) {
      if (lf < start) lf = find(LF, start);
      if (cr < start) cr = find(CR, start);
      const end = Math.min(lf, cr);
      if (end === Infinity) break;
      this.#endLine(records, chunk.subarray(start, end));
      start = lf === end + 1 && cr === end ? end + 2 : end + 1;
    }
    this.#carry.add(chunk.subarray(start));
    this.#endedInCr = chunk.at(-1) === CR;
    return records;
  }

  end(): CaseRecord[] {
    const records: CaseRecord[] = [];
    this.#endLine(records);
    return records;
  }

  #endLine(records: CaseRecord[], last?: Uint8Array): void {
    const content = this.#carry.finish(last);
    this.#line++;
    if (content instanceof Error || !holdsNothing(content)) records.push({ line: this.#line, column: 1, content });
  }
}

function holdsNothing(line: Uint8Array): boolean {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS tools end a file with Ctrl-Z
  return line[0] !== OPEN_OBJECT && /^[\s\x1a]*(?:$|#|\/\/|```)/.test(decode(line));
}
