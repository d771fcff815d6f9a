// The fast lane: a valid case in plain JSON, read straight from its bytes. On anything else it
// gives nothing, and the general reader takes over, so it has no errors of its own.
import { isSide, MAX_RATING, mostCutsAllowed } from "../../core/limits.ts";
import type { NamedCase } from "../case.ts";

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const ZERO = 0x30;
const COLON = 0x3a;
const OPEN_LIST = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const END = -1;

export function readCleanJson(bytes: Uint8Array): NamedCase | undefined {
  const cursor = new Cursor(bytes);
  let k: number | undefined;
  let alice: number[][] | undefined;
  let cindy: number[][] | undefined;
  let id: string | undefined;
  let expected: number | undefined;

  if (!cursor.take(OPEN_OBJECT)) return undefined;
  do {
    let value: unknown;
    if (k === undefined && cursor.takeKey('"k"')) value = k = cursor.integer();
    else if (!alice && cursor.takeKey('"alice"')) value = alice = cursor.grid();
    else if (!cindy && cursor.takeKey('"cindy"')) value = cindy = cursor.grid();
    else if (!id && cursor.takeKey('"id"')) value = id = cursor.id();
    else if (expected === undefined && cursor.takeKey('"expected"')) value = expected = cursor.integer();
    if (value === undefined) return undefined;
  } while (cursor.take(COMMA));
  if (!cursor.take(CLOSE_OBJECT) || cursor.peek() !== END || !k || !alice || !cindy) return undefined;

  const shape = { rows: alice.length, cols: alice[0]!.length };
  const fits = isSide(shape.rows) && isSide(shape.cols) && k >= 1 && k <= mostCutsAllowed(shape);
  if (!fits || cindy.length !== shape.rows || cindy[0]!.length !== shape.cols) return undefined;
  return { k, alice, cindy, id, expected };
}

class Cursor {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The next byte that is not blank. */
  peek(): number {
    for (; this.at < this.bytes.length; this.at++) {
      const byte = this.bytes[this.at]!;
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09)) return byte;
    }
    return END;
  }

  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  takeKey(key: string): boolean {
    this.peek();
    const start = this.at;
    for (let i = 0; i < key.length; i++) if (this.bytes[start + i] !== key.charCodeAt(i)) return false;
    this.at += key.length;
    if (this.take(COLON)) return true;
    this.at = start;
    return false;
  }

  integer(): number | undefined {
    const { bytes } = this;
    // Arithmetic in place of a branch: signs are too random to predict.
    const negative = Number(this.peek() === MINUS);
    const start = this.at + negative;
    let at = start;
    let value = 0;
    for (; at < bytes.length; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    this.at = at;
    const digits = at - start;
    if (digits === 0 || digits > 15 || (bytes[start] === ZERO && digits + negative > 1)) return undefined;
    return value * (1 - 2 * negative);
  }

  /** Rows of one length, with every rating in range. */
  grid(): number[][] | undefined {
    if (!this.take(OPEN_LIST)) return undefined;
    const grid: number[][] = [];
    do {
      if (!this.take(OPEN_LIST)) return undefined;
      const row = new Array<number>(grid[0]?.length ?? 0);
      let length = 0;
      do {
        const rating = this.integer();
        if (rating === undefined || Math.abs(rating) > MAX_RATING) return undefined;
        row[length++] = rating | 0;
      } while (this.take(COMMA));
      if (!this.take(CLOSE_LIST) || length !== (grid[0]?.length ?? length)) return undefined;
      grid.push(row);
    } while (this.take(COMMA));
    return this.take(CLOSE_LIST) ? grid : undefined;
  }

  /** An integer or a string of printable ASCII, as JSON text. */
  id(): string | undefined {
    if (!this.take(QUOTE)) return this.integer()?.toString();
    let text = '"';
    while (this.at < this.bytes.length) {
      const byte = this.bytes[this.at++]!;
      if (byte < 0x20 || byte > 0x7e || byte === BACKSLASH) return undefined;
      text += String.fromCharCode(byte);
      if (byte === QUOTE) return text;
    }
    return undefined;
  }
}
