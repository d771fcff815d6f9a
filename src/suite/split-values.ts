import { START, unreadable } from "../input/case.ts";
import { Carry, type CaseRecord, type Splitter } from "./record.ts";

/**
 * The items of a JSON array, or JSON values one after another. It follows only brackets and strings;
 * the reader judges the rest, case by case. It gets past a wrong square bracket or a lost "}".
 */
export class ValueSplitter implements Splitter {
  readonly #carry = new Carry();
  #line = 1;
  #column = 0;
  #previous = "";
  #previousCode = "";
  /** The last character, while it may be the first half of a comment's mark. */
  #mark = "";
  #quote = "";
  #within: "code" | "string" | "escape" | "line comment" | "block comment" = "code";
  /** How many items the open array has had. */
  #items: number | undefined;
  /** Where the open value starts. */
  #value: Omit<CaseRecord, "content"> | undefined;
  #isObject = false;
  #braces = 0;
  #brackets = 0;

  push(chunk: Buffer): CaseRecord[] {
    const records: CaseRecord[] = [];
    let start = 0;
    const close = (end: number): void => {
      records.push({ ...this.#value!, content: this.#carry.finish(chunk.subarray(start, end)) });
      this.#value = undefined;
      this.#braces = this.#brackets = 0;
    };
    for (let at = 0; at < chunk.length; at++) {
      const char = String.fromCharCode(chunk[at]!);
      this.#count(char);
      if (!this.#isCode(char)) continue;
      if (this.#value && this.#endsBefore(char)) close(at);
      if (char > " ") this.#previousCode = char;
      if (!this.#value) {
        if (!this.#opensValue(char)) continue;
        start = at;
      }
      if (this.#endsWith(char)) close(at + 1);
    }
    if (this.#value) this.#carry.add(chunk.subarray(start));
    return records;
  }

  end(): CaseRecord[] {
    const records: CaseRecord[] = this.#value ? [{ ...this.#value, content: this.#carry.finish() }] : [];
    const missing = this.#within === "block comment" ? "*/" : this.#items === undefined ? undefined : "]";
    if (!missing || this.#braces > 0 || this.#brackets > 0) return records;
    const content = unreadable(`invalid JSON: expected "${missing}", found the end of the input`, START);
    return [...records, { line: this.#line, column: this.#column + 1, content }];
  }

  #count(char: string): void {
    if (char === "\r" || char === "\n") {
      if (char === "\r" || this.#previous !== "\r") this.#line++;
      this.#column = 0;
    } else if ((char.charCodeAt(0) & 0xc0) !== 0x80) {
      this.#column++;
    }
    this.#previous = char;
  }

  #isCode(char: string): boolean {
    const pair = char === "/" || char === "*" ? this.#mark + char : "";
    this.#mark = pair === (this.#within === "block comment" ? "*/" : "/*") ? "" : char;
    if (this.#within === "block comment") {
      if (pair === "*/") this.#within = "code";
      return false;
    }
    if (char === "\n" || char === "\r") this.#within = "code";
    if (this.#within !== "code") {
      if (this.#within === "escape") this.#within = "string";
      else if (this.#within === "string" && char === "\\") this.#within = "escape";
      else if (this.#within === "string" && char === this.#quote) this.#within = "code";
      return false;
    }
    if (char === '"' || (char === "'" && "{[,:".includes(this.#previousCode))) {
      this.#within = "string";
      this.#quote = char;
      return true;
    }
    if (pair === "/*") this.#within = "block comment";
    else if (char === "#" || char === "`" || pair === "//") this.#within = "line comment";
    return this.#within === "code" && char !== "/";
  }

  #opensValue(char: string): boolean {
    // Bytes past ASCII are no-break spaces and byte-order marks here.
    if (char <= " " || char === "," || char > "~") return false;
    if (char === (this.#items === undefined ? "[" : "]")) {
      this.#items = char === "[" ? 0 : undefined;
      return false;
    }
    const item = this.#items === undefined ? undefined : ++this.#items;
    this.#value = { line: this.#line, column: this.#column, item };
    this.#isObject = char === "{";
    return true;
  }

  /** A bare value, such as null, ends where the next thing starts. So does an object that lacks its "}". */
  #endsBefore(char: string): boolean {
    if (this.#brackets > 0) return false;
    if (this.#braces === 0) return ",]{\r\n".includes(char);
    return this.#braces === 1 && char === "{" && this.#previousCode !== ":";
  }

  /** An object ends with its braces, whatever its square brackets did. */
  #endsWith(char: string): boolean {
    if (char === "{") this.#braces++;
    else if (char === "[") this.#brackets++;
    else if (char === "}" && this.#braces > 0) return --this.#braces === 0 && (this.#isObject || this.#brackets === 0);
    else if (char === "]" && this.#brackets > 0) return --this.#brackets === 0 && this.#braces === 0;
    return false;
  }
}
