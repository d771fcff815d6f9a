import type { Spelling } from "./integer.ts";

/** A value that knows where it stands, in a JSON document or in a caller's object. One set of checks reads both. */
export interface Value extends Spelling {
  readonly string: string | undefined;
  /** Set where the value is a caller's own list, whose numbers need not be spelled out and read back. */
  readonly list?: ArrayLike<unknown>;
  /** `what` names the items in an error. */
  items(what: string): Value[];
  optional(name: string): Value | undefined;
  required(name: string): Value;
}

export function isNull(value: Value): boolean {
  return value.string === undefined && value.text === "null";
}
