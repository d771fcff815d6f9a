import { createHash } from "node:crypto";
import { printable } from "../core/words.ts";
import type { Bucket, StoredObject } from "../io/bucket.ts";
import { sortFiles } from "../suite/pairing.ts";

const CASES = "cases/";
const RESULTS = "results/";
const MAX_KEY_BYTES = 1024;

/** One version of one input. As JSON it is the queue's message. */
export interface Job {
  readonly file: StoredObject;
  readonly answers: readonly StoredObject[];
}

/** Finished work is found by this formula. Changing it would have every bucket evaluated again. */
export function versionOf({ file, answers }: Job): string {
  const etags = [file, ...answers].map(({ etag }) => etag.replaceAll('"', ""));
  return createHash("sha256").update(etags.join("\n")).digest("hex").slice(0, 16);
}

export function outputKeys(job: Job): { results: string; summary: string } {
  const folder = `${RESULTS}${job.file.key.slice(CASES.length)}/${versionOf(job)}/`;
  return { results: `${folder}results.jsonl`, summary: `${folder}summary.json` };
}

interface Plan {
  readonly jobs: { readonly job: Job; readonly finished: boolean }[];
  /** How many files are neither an input nor an input's answer. */
  readonly skipped: number;
  /** Inputs whose result keys would be longer than S3 allows. */
  readonly overlong: string[];
}

/** Two listings tell what is left to do, however much is already done. */
export async function plan(bucket: Bucket): Promise<Plan> {
  const objects: StoredObject[] = [];
  // The console makes an empty object for each folder.
  for await (const object of bucket.list(CASES)) if (!object.key.endsWith("/")) objects.push(object);
  const { inputs, unusedAnswers, others } = sortFiles(objects, (object) => object.key);
  const bySummary = new Map<string, { job: Job; finished: boolean }>();
  const overlong: string[] = [];
  for (const job of inputs) {
    const { results, summary } = outputKeys(job);
    if (Buffer.byteLength(results) <= MAX_KEY_BYTES) bySummary.set(summary, { job, finished: false });
    else overlong.push(job.file.key);
  }
  for await (const { key } of bucket.list(RESULTS)) {
    const entry = bySummary.get(key);
    if (entry) entry.finished = true;
  }
  return { jobs: [...bySummary.values()], skipped: unusedAnswers.length + others.length, overlong };
}

export function parseJob(message: string): Job {
  const job = JSON.parse(message);
  const isCaseFile = (object: Partial<StoredObject> | null): boolean =>
    typeof object?.key === "string" &&
    object.key.startsWith(CASES) &&
    typeof object.etag === "string" &&
    Number.isSafeInteger(object.size);
  if (isCaseFile(job?.file) && Array.isArray(job.answers) && job.answers.every(isCaseFile)) return job;
  throw new Error("the message is not a job");
}

export function overlongDetail(key: string): string {
  return `${printable(key)}: the key leaves no room for its results within S3's ${MAX_KEY_BYTES} bytes; shorten it`;
}
