import { stringify } from "csv-stringify/sync";
import { printable } from "../core/words.ts";
import { pathText } from "../render/common.ts";
import { agreementOf, type Outcome } from "./outcome.ts";

/** A row a case, for a spreadsheet. Text that it would take for a formula gets an apostrophe before it. */
export const csv = {
  header: "source,line,item,id,difference,cuts,alice,cindy,path,owners,expected,verdict,error\n",
  write: (outcomes: readonly Outcome[]): Uint8Array =>
    new TextEncoder().encode(stringify(outcomes.map(row), { escape_formulas: true, quoted_match: /[;\t]/ })),
};

function row(outcome: Outcome): (string | number | undefined)[] {
  const origin = [printable(outcome.source), outcome.line, outcome.item, outcome.id && idText(outcome.id)];
  if (outcome.error) return [...origin, ...Array(8), `${outcome.error.code}: ${outcome.error.message}`];
  const { difference, cuts, happiness, path, owners } = outcome.result;
  const result = [difference, cuts, happiness.alice, happiness.cindy, pathText(path), owners.join("/")];
  return [...origin, ...result, outcome.expected, agreementOf(outcome), undefined];
}

function idText(json: string): string {
  return printable(json.startsWith('"') ? JSON.parse(json) : json);
}
