import { evaluate } from "../batch/evaluate.ts";
import { jsonLines } from "../batch/json-lines.ts";
import { noCounts, type Outcome, tally } from "../batch/outcome.ts";
import type { Tables } from "../core/solve.ts";
import { count } from "../core/words.ts";
import { holdHeapSize } from "../io/heap.ts";
import type { Input } from "../suite/input.ts";
import { inputsAt } from "./inputs.ts";
import { raiseForCounts, report } from "./status.ts";
import { buildingStore } from "./table-store.ts";
import { output, progress, tell } from "./terminal.ts";

export async function batchLocal(paths: string[], flags: { tables?: string; format?: "jsonl" | "csv" }): Promise<void> {
  const tables = buildingStore(flags);
  const csv = flags.format === "csv" ? await import("../batch/csv.ts") : undefined;
  const { inputs, skipped, faults } = await inputsAt(paths);
  const totals = { ...noCounts(), skipped: skipped.count, failed: faults.length };
  if (csv) output(csv.CSV_HEADER);
  for (const input of inputs) {
    for await (const outcomes of outcomesOf(input, tables, totals)) {
      tally(totals, outcomes);
      // Before the writing, which a closed pipe ends.
      raiseForCounts(totals);
      output(csv ? csv.csvRows(outcomes) : jsonLines(outcomes));
      holdHeapSize();
      progress(() => `${count(totals.cases, "case")} so far, in ${input.file.name}`);
    }
  }
  tell(JSON.stringify(totals));
}

/** An input that cannot be read to its end is reported, and the others go on. */
async function* outcomesOf(input: Input, tables: Tables, totals: { failed: number }): AsyncGenerator<Outcome[]> {
  try {
    yield* evaluate(input, tables);
  } catch (error) {
    totals.failed++;
    report(error, `${input.file.name}: `);
  }
}
