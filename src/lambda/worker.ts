import { Metrics, MetricUnit } from "@aws-lambda-powertools/metrics";
import type { Context, SQSBatchItemFailure, SQSBatchResponse, SQSEvent } from "aws-lambda";
import { runJob } from "../bucket/job.ts";
import { type Job, parseJob } from "../bucket/plan.ts";
import { readSummary, type Summary } from "../bucket/summary.ts";
import { TimeBudget } from "../bucket/time-budget.ts";
import { messageOf } from "../core/errors.ts";
import { Bucket } from "../io/bucket.ts";
import { holdHeapSize } from "../io/heap.ts";
import { log } from "../io/stdio.ts";
import { sourcesWith } from "../tables/locate.ts";
import { refuse, TableStore } from "../tables/store.ts";
import { required } from "./environment.ts";

const bucketUrl = `s3://${required("MONDRIDALGO_BUCKET")}`;
const bucket = new Bucket(bucketUrl);
const tables = new TableStore(sourcesWith(bucketUrl), (shape, k) =>
  refuse(shape, k, ", then delete this input's summary.json to have it redone"),
);
const metrics = new Metrics({ namespace: "Mondridalgo" });

/** A message that is reported as failed comes back, and at last goes to the dead-letter queue. */
export async function handler(event: SQSEvent, context: Context): Promise<SQSBatchResponse> {
  const budget = new TimeBudget(context.getRemainingTimeInMillis());
  const batchItemFailures: SQSBatchItemFailure[] = [];
  for (const { messageId, body } of event.Records) {
    let job: Job | undefined;
    try {
      job = parseJob(body);
      const isDuplicate = (await readSummary(bucket, job)) !== undefined;
      const checkTime = budget.startJob();
      const onProgress = (): void => {
        holdHeapSize();
        checkTime();
      };
      const summary = isDuplicate ? undefined : await runJob(bucket, job, tables, onProgress);
      const outcome = summary ?? { source: job.file.key, status: isDuplicate ? "duplicate" : "superseded" };
      log({ level: summary?.error ? "WARN" : "INFO", messageId, ...outcome });
      if (summary) publishMetrics(summary);
    } catch (error) {
      log({ level: "ERROR", messageId, source: job?.file.key, status: "retry", fault: messageOf(error) });
      batchItemFailures.push({ itemIdentifier: messageId });
    }
  }
  return { batchItemFailures };
}

function publishMetrics({ cases, mismatched, errors, status }: Summary): void {
  metrics
    .addMetric("Cases", MetricUnit.Count, cases)
    .addMetric("Mismatches", MetricUnit.Count, mismatched)
    .addMetric("Errors", MetricUnit.Count, errors)
    .addMetric("FailedInputs", MetricUnit.Count, Number(status === "failed"))
    .publishStoredMetrics();
}
