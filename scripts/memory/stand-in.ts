// S3 and SQS for loads that fauxqs could not hold: it makes up long listings as they are read, and keeps no results.
import { createHash } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { awsEnvironment, BUCKET } from "../local/aws.ts";
import { listenOnLoopback } from "../local/machine.ts";

const PAGE_KEYS = 1000;
export const ETAG = `"${"0123456789abcdef".repeat(2)}"`;

/** Keys in S3's order. */
interface Listing {
  readonly length: number;
  at(index: number): string | undefined;
}

export class StandIn {
  readonly objects = new Map<string, Buffer>();
  /** By the prefix that is asked for. */
  readonly listings = new Map<string, Listing>();
  /** The largest part of an upload so far, in bytes. */
  largestPart = 0;
  /** Is told of each object that is written whole. */
  onWrite: (key: string, body: Buffer) => void = () => {};
  readonly #server = createServer((request, response) => this.#answer(request, response));

  /** Gives the functions' environment. */
  async start(): Promise<Record<string, string>> {
    const endpoint = await listenOnLoopback(this.#server);
    return {
      ...awsEnvironment(endpoint),
      MONDRIDALGO_BUCKET: BUCKET,
      MONDRIDALGO_TABLES: `s3://${BUCKET}`,
      MONDRIDALGO_QUEUE_URL: `${endpoint}/0/queue`,
      MONDRIDALGO_AWS_TIMEOUT_MS: "60000",
    };
  }

  stop(): void {
    this.#server.close().closeAllConnections();
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { pathname, searchParams: query } = new URL(request.url!, "http://127.0.0.1");
    const key = pathname.slice(`/${BUCKET}/`.length);
    response.setHeader("ETag", ETAG);
    if (query.has("partNumber")) {
      this.largestPart = Math.max(this.largestPart, Number(request.headers["content-length"]));
      return request.resume().on("end", () => response.end());
    }
    const body = await buffer(request);
    if (request.headers["x-amz-target"]) return response.end(queueReply(body));
    if (request.method === "POST") return response.end("<Result><UploadId>1</UploadId></Result>");
    if (query.has("list-type")) return response.end(this.#page(query));
    if (request.method === "GET") return this.#read(key, request.headers.range, response);
    if (request.method === "PUT") this.onWrite(key, body);
    return response.end();
  }

  #read(key: string, range: string | undefined, response: ServerResponse): unknown {
    const object = this.objects.get(key);
    if (!object) return response.writeHead(404).end("<Error><Code>NoSuchKey</Code></Error>");
    const [first = 0, last = object.length] = range?.match(/\d+/g)?.map(Number) ?? [];
    return response.end(object.subarray(first, last + 1));
  }

  #page(query: URLSearchParams): string {
    const keys = this.listings.get(query.get("prefix")!) ?? [];
    const from = Number(query.get("continuation-token"));
    const to = Math.min(from + PAGE_KEYS, keys.length);
    let page = `<IsTruncated>${to < keys.length}</IsTruncated>`;
    if (to < keys.length) page += `<NextContinuationToken>${to}</NextContinuationToken>`;
    for (let index = from; index < to; index++) {
      page += `<Contents><Key>${keys.at(index)}</Key><ETag>${ETAG.replaceAll('"', "&quot;")}</ETag><Size>1</Size></Contents>`;
    }
    return `<ListBucketResult>${page}</ListBucketResult>`;
  }
}

/** The queue is always empty, and takes every message. */
function queueReply(request: Buffer): string {
  const { Entries = [] }: { Entries?: { Id: string; MessageBody: string }[] } = JSON.parse(String(request));
  const Successful = Entries.map(({ Id, MessageBody }) => ({
    Id,
    MessageId: Id,
    MD5OfMessageBody: createHash("md5").update(MessageBody).digest("hex"),
  }));
  return JSON.stringify({ Successful, Attributes: { ApproximateNumberOfMessages: "0" } });
}
