import type { Bucket } from "./bucket.ts";
import { type Connection, callS3, isS3Error } from "./s3-client.ts";

/** The calls of a multipart upload to one key. Any process that knows the upload's id can go on with it. */
export class Multipart {
  readonly #target: { readonly Bucket: string; readonly Key: string };
  readonly #url: string;

  constructor(bucket: Bucket, key: string) {
    this.#target = { Bucket: bucket.name, Key: key };
    this.#url = bucket.url(key);
  }

  /** Gives the upload's id. */
  async start(type: string): Promise<string> {
    const input = { ...this.#target, ContentType: type };
    return (await this.#call(({ sdk, client }) => client.send(new sdk.CreateMultipartUploadCommand(input)))).UploadId!;
  }

  /** Parts count from 1. Gives the part's ETag. */
  async send(UploadId: string, PartNumber: number, Body: Uint8Array): Promise<string> {
    const input = { ...this.#target, UploadId, PartNumber, Body };
    return (await this.#call(({ sdk, client }) => client.send(new sdk.UploadPartCommand(input)))).ETag!;
  }

  /** The object appears whole, and only if every part still has the ETag given. */
  async complete(UploadId: string, etags: readonly string[]): Promise<void> {
    const Parts = etags.map((ETag, index) => ({ ETag, PartNumber: index + 1 }));
    const input = { ...this.#target, UploadId, MultipartUpload: { Parts } };
    await this.#call(({ sdk, client }) => client.send(new sdk.CompleteMultipartUploadCommand(input)));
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

/** Whether an upload was aborted or had a part replaced, so that it can never be completed. */
export function isBrokenUpload(error: unknown): error is Error {
  return isS3Error(error, "NoSuchUpload", "InvalidPart");
}
