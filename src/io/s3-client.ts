import { unavailable } from "../core/errors.ts";
import { awsTimeouts } from "./aws-settings.ts";
import type * as Sdk from "./s3-sdk.ts";

export interface Connection {
  readonly sdk: typeof Sdk;
  readonly client: Sdk.S3Client;
}

let connection: Promise<Connection> | undefined;

async function connect(): Promise<Connection> {
  const sdk = await import("./s3-sdk.ts");
  return { sdk, client: newClient(sdk) };
}

export function newClient(sdk: typeof Sdk, patience?: number): Sdk.S3Client {
  return new sdk.S3Client({
    requestHandler: awsTimeouts(patience),
    // The SDK would wait longer for a 100 Continue than a socket may be silent, and not every store sends one.
    expectContinueHeader: false,
    followRegionRedirects: true,
    // A stand-in for S3 has no host name for each bucket.
    forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL),
  });
}

/** A failure says "cannot `action`", and has the SDK's error as its cause. */
export async function callS3<Reply>(
  action: string,
  request: (connection: Connection) => Promise<Reply>,
): Promise<Reply> {
  try {
    connection ??= connect();
    return await request(await connection);
  } catch (error) {
    throw unavailable(action, error);
  }
}

/** Whether S3 answered with one of these error codes. */
export function isS3Error(error: unknown, ...codes: string[]): error is Error {
  return error instanceof Error && (codes.includes(error.name) || isS3Error(error.cause, ...codes));
}
