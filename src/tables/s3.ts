import type { Bucket } from "../io/bucket.ts";
import { isS3Error } from "../io/s3-client.ts";
import { shapeOfFile, type TableFile, type TableSource } from "./source.ts";

export const TABLES_PREFIX = "tables/";

/** Twice the largest table. A larger file is damaged, and its first part is enough to show that. */
const MAX_FILE_BYTES = 16 * 2 ** 20;

/** `deadlineMs` bounds each listing and each read with its retries, for a caller that someone is waiting on. */
export function s3Source(bucket: Bucket, deadlineMs?: number): TableSource {
  const deadline = (): AbortSignal | undefined => (deadlineMs ? AbortSignal.timeout(deadlineMs) : undefined);

  async function read(key: string): Promise<Uint8Array | undefined> {
    const abortSignal = deadline();
    try {
      return (await bucket.read(key, { range: [0, MAX_FILE_BYTES], abortSignal }))?.bytes;
    } catch (error) {
      if (!isS3Error(error, "AccessDenied")) throw error;
      // A role that may list only a prefix can be told the same of a key that has gone.
      for await (const listed of bucket.list(TABLES_PREFIX, { abortSignal })) if (listed.key === key) throw error;
      return undefined;
    }
  }

  return {
    async list(): Promise<TableFile[]> {
      const files: TableFile[] = [];
      for await (const { key, etag } of bucket.list(TABLES_PREFIX, { abortSignal: deadline() })) {
        const shape = shapeOfFile(key.slice(TABLES_PREFIX.length));
        if (shape) files.push({ shape, location: bucket.url(key), version: etag, read: () => read(key) });
      }
      return files;
    },
  };
}
