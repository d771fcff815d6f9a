import { MINUS, ZERO } from "../core/ascii.ts";

/** Text that is written often, packed so that it is copied four bytes at a time. */
export interface Packed {
  readonly length: number;
  readonly words: readonly number[];
}

export function packed(text: string): Packed {
  const bytes = Buffer.from(`${text}\0\0\0`);
  return {
    length: bytes.length - 3,
    words: Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readInt32LE(4 * at)),
  };
}

/** Writes numbers and text as UTF-8, with no string between. Its user reserves the room. */
export class ByteWriter {
  private bytes = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  private at = 0;

  reserve(length: number): void {
    if (this.at + length <= this.bytes.length) return;
    const larger = Buffer.alloc(2 * (this.at + length));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  /** A copy of all that was written. The writer starts afresh. */
  take(): Uint8Array {
    const written = new Uint8Array(this.bytes.subarray(0, this.at));
    this.at = 0;
    return written;
  }

  text(any: string): void {
    this.at += this.bytes.write(any, this.at);
  }

  put({ length, words }: Packed): void {
    const { view, at } = this;
    for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word]!, true);
    this.at = at + length;
  }

  ascii(plain: string): void {
    const { bytes, at } = this;
    for (let i = 0; i < plain.length; i++) bytes[at + i] = plain.charCodeAt(i);
    this.at = at + plain.length;
  }

  /** A safe integer, in two parts that each fit 32 bits. */
  integer(value: number): void {
    if (value < 0) this.bytes[this.at++] = MINUS;
    const size = Math.abs(value);
    const high = (size / 1e8) | 0;
    const low = (size - high * 1e8) | 0;
    if (high > 0) this.digits(high, lengthOf(high));
    this.digits(low, high > 0 ? 8 : lengthOf(low));
  }

  digits(value: number, length: number): void {
    const { bytes, at } = this;
    for (let place = at + length - 1, rest = value; place >= at; place--) {
      const tens = (rest / 10) | 0;
      bytes[place] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.at = at + length;
  }
}

function lengthOf(value: number): number {
  let length = 1;
  for (let bound = 10; bound <= value; bound *= 10) length++;
  return length;
}
