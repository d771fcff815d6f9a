import type { Place } from "../core/errors.ts";
import { quote } from "../core/words.ts";
import { caseTooLarge, MAX_CASE_BYTES, unreadable } from "../input/case.ts";
import type { Value } from "../input/value.ts";

/** A caller's value, as the readers' checks see one. Types do not rule out a fraction or a ragged row. */
export class ObjectValue implements Value {
  readonly #value: unknown;
  readonly #parent: ObjectValue | undefined;
  readonly #key: string | number | undefined;

  constructor(value: unknown, parent?: ObjectValue, key?: string | number) {
    // A decimal class, a boxed number or an immutable list stands for its plain form.
    this.#value = parent && typeof value === "object" && value && !isList(value) ? plainFormOf(value) : value;
    this.#parent = parent;
    this.#key = key;
  }

  get place(): Place {
    return this.#parent ? { pointer: `${this.#parent.place.pointer ?? ""}/${this.#key}` } : {};
  }

  get list(): ArrayLike<unknown> | undefined {
    return isList(this.#value) ? this.#value : undefined;
  }

  get string(): string | undefined {
    return typeof this.#value === "string" ? this.#value : undefined;
  }

  get text(): string {
    const value = this.#value;
    if (typeof value === "bigint") {
      throw unreadable("expected a problem of plain numbers and arrays, found a bigint", this.place);
    }
    if (isList(value)) return "[…]";
    return value === Object(value) ? "{…}" : String(value);
  }

  get pointIsDecimal(): boolean {
    return typeof this.#value === "number";
  }

  items(what: string): Value[] {
    const list = this.#value;
    if (!isList(list)) throw unreadable(`expected a list of ${what}, found ${quote(this.text)}`, this.place);
    if (list.length > MAX_CASE_BYTES) throw caseTooLarge();
    const typed = !Array.isArray(list);
    const items: Value[] = [];
    for (let at = 0; at < list.length; at++) items.push(new ObjectValue(typed ? Number(list[at]) : list[at], this, at));
    return items;
  }

  optional(name: string): Value | undefined {
    const value = (this.#value as Record<string, unknown> | undefined)?.[name];
    return value === undefined ? undefined : new ObjectValue(value, this, name);
  }

  required(name: string): Value {
    const value = this.optional(name);
    if (value) return value;
    throw unreadable(`expected the key "${name}", found none`, new ObjectValue(undefined, this, name).place);
  }
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function plainFormOf(value: object): unknown {
  if ("toJSON" in value && typeof value.toJSON === "function") return value.toJSON();
  return value instanceof Number || value instanceof String ? value.valueOf() : value;
}
