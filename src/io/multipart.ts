import type { Bucket } from "./bucket.ts";
import { type Connection, callS3, isS3Error, newClient } from "./s3-client.ts";

/** Joining the parts can take minutes, so that call may be silent this many times as long as others. */
const COMPLETION_PATIENCE = 48;

/** What S3 said of a part, and wants back on completion. */
export interface Part {
  readonly ETag?: string;
  readonly ChecksumCRC32?: string;
}

/** The calls of a multipart upload to one key. Any process that knows the upload's id can go on with it. */
export class Multipart {
  readonly #target: { readonly Bucket: string; readonly Key: string };
  readonly #url: string;

  constructor(bucket: Bucket, key: string) {
    this.#target = { Bucket: bucket.name, Key: key };
    this.#url = bucket.url(key);
  }

  /** Gives the upload's id. */
  start(type: string): Promise<string> {
    return this.#call(async ({ sdk, client }) => {
      // The SDK adds a checksum to each part unless told not to, and a store may refuse one that was not announced.
      const hasChecksums = (await client.config.requestChecksumCalculation()) === "WHEN_SUPPORTED";
      const input = {
        ...this.#target,
        ContentType: type,
        ...(hasChecksums && { ChecksumAlgorithm: "CRC32" as const }),
      };
      return (await client.send(new sdk.CreateMultipartUploadCommand(input))).UploadId!;
    });
  }

  /** Parts count from 1. */
  async send(UploadId: string, PartNumber: number, Body: Uint8Array): Promise<Part> {
    const input = { ...this.#target, UploadId, PartNumber, Body };
    const { ETag, ChecksumCRC32 } = await this.#call(({ sdk, client }) =>
      client.send(new sdk.UploadPartCommand(input)),
    );
    return { ETag, ChecksumCRC32 };
  }

  /** The object appears whole, and only if every part still has the ETag given. */
  async complete(UploadId: string, parts: readonly Part[]): Promise<void> {
    const Parts = parts.map((part, index) => ({ ...part, PartNumber: index + 1 }));
    const input = { ...this.#target, UploadId, MultipartUpload: { Parts } };
    await this.#call(({ sdk }) => {
      // The SDK takes a socket timeout only for a whole client.
      const client = newClient(sdk, COMPLETION_PATIENCE);
      return client.send(new sdk.CompleteMultipartUploadCommand(input)).finally(() => client.destroy());
    });
  }

  /** A failure is let pass, since the bucket's lifecycle rule removes what is left. */
  async abort(UploadId: string): Promise<void> {
    const input = { ...this.#target, UploadId };
    await this.#call(({ sdk, client }) => client.send(new sdk.AbortMultipartUploadCommand(input))).catch(() => {});
  }

  #call<Reply>(request: (connection: Connection) => Promise<Reply>): Promise<Reply> {
    return callS3(`write ${this.#url}`, request);
  }
}

/** Whether an upload was aborted, had a part replaced or was begun with other checksums, so that this run cannot complete it. */
export function isBrokenUpload(error: unknown): error is Error {
  if (isS3Error(error, "InvalidRequest")) return /checksum type mismatch/i.test(String(error.cause));
  return isS3Error(error, "NoSuchUpload", "InvalidPart");
}
