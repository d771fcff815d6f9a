import { evaluate } from "../batch/evaluate.ts";
import { jsonLines } from "../batch/json-lines.ts";
import { type Counts, noCounts, tally } from "../batch/outcome.ts";
import { isInputError, MondridalgoError } from "../core/errors.ts";
import type { Bucket, StoredObject } from "../io/bucket.ts";
import { atMost, type Chunks, unzipped } from "../suite/bytes.ts";
import type { CaseFile, Input } from "../suite/input.ts";
import type { TableStore } from "../tables/store.ts";
import { type Job, outputKeys, versionOf } from "./plan.ts";
import { type Summary, writeSummary } from "./summary.ts";

const MAX_INPUT_BYTES = 2 ** 30;
const ATTEMPTS = 3;

/** Reading in ranges leaves no connection open and idle while cases are solved or results sent. */
const RANGE_BYTES = 4 * 2 ** 20;

/**
 * Writes an input's results and then its summary. A lasting fault gives a failed summary, and a
 * passing one is thrown. An input that has changed or gone gives nothing and leaves nothing.
 * `onProgress` is called between chunks, and may stop the work by throwing.
 */
export async function runJob(
  bucket: Bucket,
  job: Job,
  tables: TableStore,
  onProgress: (counts: Counts) => void,
): Promise<Summary | undefined> {
  async function* lines(input: Input, counts: Counts): AsyncGenerator<string> {
    for await (const outcomes of evaluate(input, tables)) {
      tally(counts, outcomes);
      yield jsonLines(outcomes);
      onProgress(counts);
    }
  }

  const identity = { source: job.file.key, version: versionOf(job) };
  const { results } = outputKeys(job);
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const counts = noCounts();
      const etag = await bucket.upload(results, lines(open(bucket, job), counts), "application/x-ndjson");
      const summary: Summary = { format: 1, status: "done", ...identity, ...counts };
      await writeSummary(bucket, job, summary);
      // A run beside this one may have had other tables. If its results now stand, this summary is not theirs.
      for await (const stored of bucket.list(results))
        if (stored.key === results && stored.etag === etag) return summary;
    }
    throw new MondridalgoError("unavailable", `another run keeps replacing ${bucket.url(results)}`);
  } catch (error) {
    if (error instanceof Superseded) return undefined;
    if (!isInputError(error)) throw error;
    const reason = { code: error.code, detail: error.message };
    const summary: Summary = { format: 1, status: "failed", ...identity, ...noCounts(), error: reason };
    return (await writeSummary(bucket, job, summary)) ? summary : undefined;
  }
}

class Superseded extends MondridalgoError {
  constructor() {
    super("unavailable", "the input changed after it was listed");
  }
}

function open(bucket: Bucket, { file, answers }: Job): Input {
  if (file.size > MAX_INPUT_BYTES) throw tooLarge();
  const fileOf = (object: StoredObject): CaseFile => ({
    name: object.key,
    read: () => atMost(unzipped(ranges(bucket, object)), MAX_INPUT_BYTES, tooLarge),
  });
  return { file: fileOf(file), answers: answers.map(fileOf) };
}

async function* ranges(bucket: Bucket, file: StoredObject): Chunks {
  for (let start = 0; start === 0 || start < file.size; start += RANGE_BYTES) {
    yield await readPart(bucket, file, start, RANGE_BYTES);
  }
}

/** Every read names the ETag that was listed, so two versions of an input never mix. */
async function readPart(
  bucket: Bucket,
  { key, etag, size }: StoredObject,
  start: number,
  most: number,
): Promise<Uint8Array> {
  const end = Math.min(start + most, size);
  const bytes = await bucket.read(key, { etag, range: end - start < size ? [start, end] : undefined });
  if (!bytes) throw new Superseded();
  if (bytes.length === end - start) return bytes;
  throw new MondridalgoError(
    "unavailable",
    `cannot read ${bucket.url(key)}: expected ${end - start} bytes, found ${bytes.length}`,
  );
}

function tooLarge(): MondridalgoError {
  const detail =
    "expected an input of at most 1 GiB uncompressed, found more; split it, or run mondridalgo batch on a local copy";
  return new MondridalgoError("too_large", detail);
}
