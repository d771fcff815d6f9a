// The fast lane: a valid case in plain JSON, read straight from its bytes. On anything else it
// gives nothing, and the general reader takes over, so it has no errors of its own.
import { isSide, mostCutsAllowed } from "../../core/limits.ts";
import type { NamedCase } from "../case.ts";
import { CLOSE_OBJECT, COMMA, Cursor, END, OPEN_OBJECT } from "./clean-cursor.ts";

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
    else value = cursor.skipUnknownKey() || undefined;
    if (value === undefined) return undefined;
  } while (cursor.take(COMMA));
  if (!cursor.take(CLOSE_OBJECT) || cursor.peek() !== END || !k || !alice || !cindy) return undefined;

  const shape = { rows: alice.length, cols: alice[0]!.length };
  const fits = isSide(shape.rows) && isSide(shape.cols) && k >= 1 && k <= mostCutsAllowed(shape);
  if (!fits || cindy.length !== shape.rows || cindy[0]!.length !== shape.cols) return undefined;
  return { k, alice, cindy, id, expected };
}

/** The length of the plain JSON value that the bytes start with, or 0. */
export function cleanJsonLength(bytes: Uint8Array): number {
  const cursor = new Cursor(bytes);
  return cursor.skipValue(0) ? cursor.at : 0;
}
