import { evaluate } from "../batch/evaluate.ts";
import { jsonLines } from "../batch/json-lines.ts";
import { noCounts, type Outcome, tally } from "../batch/outcome.ts";
import type { Tables } from "../core/solve.ts";
import { count } from "../core/words.ts";
import { fs } from "../io/files.ts";
import { holdHeapSize } from "../io/heap.ts";
import { findInputs, type LocalInput, openInput } from "../suite/local.ts";
import { raiseForCounts, report } from "./status.ts";
import { buildingStore } from "./table-store.ts";
import { output, progress, tell } from "./terminal.ts";

export async function batchLocal(paths: string[], flags: { tables?: string }): Promise<void> {
  const tables = buildingStore(flags);
  const { inputs, skipped, faults } = findInputs(paths, [fs.fstatSync(1), fs.fstatSync(2)]);
  for (const fault of faults) report(fault);
  if (inputs.length === 0 && skipped > 0)
    tell("mondridalgo: no input ends in .jsonl, .ndjson, .json, .in, .txt, .csv or .tsv");
  const totals = { ...noCounts(), skipped, failed: faults.length };
  for (const input of inputs) {
    for await (const outcomes of outcomesOf(input, tables, totals)) {
      tally(totals, outcomes);
      output(jsonLines(outcomes));
      holdHeapSize();
      progress(() => `${count(totals.cases, "case")} so far, in ${input.file}`);
    }
  }
  tell(JSON.stringify(totals));
  raiseForCounts(totals);
}

/** An input that cannot be read to its end is reported, and the others go on. */
async function* outcomesOf(input: LocalInput, tables: Tables, totals: { failed: number }): AsyncGenerator<Outcome[]> {
  try {
    yield* evaluate(openInput(input), tables);
  } catch (error) {
    totals.failed++;
    report(error, `${input.file}: `);
  }
}
