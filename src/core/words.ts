const QUOTE_LENGTH = 40;

// Controls, and the characters that hide or reorder text.
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;

/** Escapes whatever a terminal or a log would act on. JSON text keeps its meaning. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeChar);
}

export function escapeChar(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A user's text, shortened and escaped for a message. */
export function quote(text: string): string {
  return `"${printable(shortened(text, QUOTE_LENGTH))}"`;
}

/** The first `length` characters, and an ellipsis if there were more. */
export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Takes off both ends the characters that `char` matches. One pattern for that could take quadratic time. */
export function trimmedOf(text: string, char: RegExp): string {
  let start = 0;
  let end = text.length;
  while (start < end && char.test(text[start]!)) start++;
  while (start < end && char.test(text[end - 1]!)) end--;
  return text.slice(start, end);
}

/** "14,110". Avoids `Intl`, which is slow to load. */
export function withCommas(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 cut", "14,110 partitions". */
export function count(amount: number, noun: string): string {
  return `${withCommas(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** "a, b or c". */
export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words.join("");
}
