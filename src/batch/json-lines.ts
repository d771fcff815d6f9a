import { printable } from "../core/words.ts";
import { agreementOf, type Outcome } from "./outcome.ts";

/** The result lines of docs/batch.md. */
export function jsonLines(outcomes: readonly Outcome[]): string {
  const source = printable(JSON.stringify(outcomes[0]?.source ?? ""));
  let lines = "";
  for (const outcome of outcomes) {
    const { line, item, id, error } = outcome;
    lines += `{"source":${source},"line":${line}${item ? `,"item":${item}` : ""}${id ? `,"id":${printable(id)}` : ""}`;
    if (error) {
      lines += `,"error":${JSON.stringify({ code: error.code, detail: error.message })}}\n`;
      continue;
    }
    const agreement = agreementOf(outcome);
    lines += `,${JSON.stringify(outcome.result).slice(1, -1)}`;
    lines += agreement ? `,"expected":${outcome.expected},"verdict":"${agreement}"}\n` : "}\n";
  }
  return lines;
}
