import { noCounts } from "../batch/outcome.ts";
import { runJob } from "../bucket/job.ts";
import { type Job, outputKeys, overlongDetail, plan } from "../bucket/plan.ts";
import { readSummary, type Summary } from "../bucket/summary.ts";
import { count, printable } from "../core/words.ts";
import { Bucket } from "../io/bucket.ts";
import { holdHeapSize } from "../io/heap.ts";
import { s3Source } from "../tables/s3.ts";
import { BAD_INPUT, raiseForCounts, raiseStatus, report } from "./status.ts";
import { buildingStore } from "./table-store.ts";
import { output, progress, tell } from "./terminal.ts";

/** How many summaries --status reads at once. */
const READERS = 16;

interface Flags {
  readonly force?: boolean;
  readonly status?: boolean;
  readonly json?: boolean;
  readonly tables?: string;
}

export async function batchBucket(url: string, flags: Flags): Promise<void> {
  const bucket = new Bucket(url);
  const { jobs, skipped, overlong } = await plan(bucket);
  for (const key of overlong) tell(`mondridalgo: ${overlongDetail(key)}`);

  const totals = { ...noCounts(), skipped, failed: overlong.length, done: 0, pending: 0 };
  const show = (job: Job, summary: Summary | undefined): void => {
    totals[summary?.status ?? "pending"]++;
    for (const name of ["cases", "solved", "matched", "mismatched", "errors"] as const)
      totals[name] += summary?.[name] ?? 0;
    const results = summary?.status === "done" ? bucket.url(outputKeys(job).results) : undefined;
    const fields = { status: "pending", source: job.file.key, ...summary, results };
    output(`${printable(flags.json ? JSON.stringify(fields) : describe(job, summary, results))}\n`);
  };

  if (flags.status) {
    for (let start = 0; start < jobs.length; start += READERS) {
      const group = jobs.slice(start, start + READERS);
      const summaries = await Promise.all(
        group.map(({ job, finished }) => (finished ? readSummary(bucket, job) : undefined)),
      );
      for (const [index, { job }] of group.entries()) show(job, summaries[index]);
    }
    return tell(JSON.stringify(totals));
  }

  const tables = buildingStore(flags, s3Source(bucket));
  const chosen = jobs.filter(({ finished }) => flags.force || !finished);
  for (const { job, finished } of chosen) {
    let summary: Summary | undefined;
    try {
      // The old summary must not vouch for new results.
      if (finished) await bucket.delete(outputKeys(job).summary);
      summary = await runJob(bucket, job, tables, ({ cases }) => {
        holdHeapSize();
        progress(() => `${count(cases, "case")} in ${job.file.key}`);
      });
    } catch (error) {
      report(error);
    }
    show(job, summary);
  }
  tell(JSON.stringify({ ...totals, alreadyFinished: jobs.length - chosen.length }));
  raiseForCounts(totals);
  if (totals.failed > 0) raiseStatus(BAD_INPUT);
}

function describe({ file }: Job, summary: Summary | undefined, results: string | undefined): string {
  if (!summary) return `pending  ${file.key}`;
  if (summary.error) return `failed   ${file.key}: ${summary.error.detail}`;
  const { cases, mismatched, errors } = summary;
  return `done     ${file.key}: ${count(cases, "case")}, ${mismatched} mismatched, ${count(errors, "error")}, in ${results}`;
}
