import type { Counts } from "../batch/outcome.ts";
import { type ErrorCode, unavailable } from "../core/errors.ts";
import type { Bucket } from "../io/bucket.ts";
import { type Job, outputKeys } from "./plan.ts";

/** The content of summary.json. A failed input has no results, and counts of 0. */
export interface Summary extends Counts {
  readonly format: 1;
  readonly status: "done" | "failed";
  readonly source: string;
  readonly version: string;
  readonly error?: { readonly code: ErrorCode; readonly detail: string };
}

export async function readSummary(bucket: Bucket, job: Job): Promise<Summary | undefined> {
  const key = outputKeys(job).summary;
  const bytes = await bucket.read(key);
  try {
    return bytes && JSON.parse(Buffer.from(bytes).toString());
  } catch (error) {
    throw unavailable(`read ${bucket.url(key)}`, error);
  }
}

/** A failure never replaces the summary of another worker that got through; it then gives false. */
export function writeSummary(bucket: Bucket, job: Job, summary: Summary): Promise<boolean> {
  const condition = summary.status === "failed" ? ({ IfNoneMatch: "*" } as const) : {};
  return bucket.write(outputKeys(job).summary, `${JSON.stringify(summary, null, 2)}\n`, "application/json", condition);
}
