// A program's output as the judge reads it, which is not quite as an eye does.
import { escapeChar, printable, trimmedOf } from "../../core/words.ts";

const WHITE_SPACE = /[ \t\n\v\f\r]/;

/** Controls, marks of no width, and blanks other than ASCII's. */
const INVISIBLE = /(?![ \t\n\r])[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/gu;

/** Without the white space that an answer may have around it. `trim` would also hide a byte-order mark. */
export function trimmed(output: string): string {
  return trimmedOf(output, WHITE_SPACE);
}

export function firstInvisible(text: string): string | undefined {
  return text.match(INVISIBLE)?.[0];
}

/** A byte-order mark becomes `\ufeff`. */
export function withInvisiblesShown(text: string): string {
  return text.replace(INVISIBLE, (char) => char.split("").map(escapeChar).join(""));
}

/** A program's or a compiler's words, with nothing left that a terminal would act on. */
export function safeLines(text: string): string[] {
  return text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => printable(line.replaceAll("\t", "    ")));
}
