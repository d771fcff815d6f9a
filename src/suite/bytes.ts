import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { MondridalgoError, messageOf } from "../core/errors.ts";
import { unreadable } from "../input/case.ts";
import { isGzip, sniffEncoding, withoutUtf8Mark } from "../input/decode.ts";

/** A failure to fetch a chunk is thrown as a `MondridalgoError`. */
export type Chunks = AsyncIterable<Uint8Array>;

/** The most that is worked on at once, which bounds both memory and the time between checks. */
export const CHUNK_BYTES = 64 * 1024;

export async function* unzipped(chunks: Chunks, name: string): Chunks {
  const [head, all] = await peek(chunks);
  if (!/\.gz$/i.test(name) && !isGzip(head)) return yield* all;
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  let offered = 0;
  const source = Readable.from(all, { objectMode: false }).on("data", (chunk: Buffer) => {
    offered += chunk.length;
  });
  try {
    // The pipeline hands either side's error to the loop that reads it.
    yield* pipeline(source, gunzip, () => {});
    // zlib takes a zero byte after a member for the end, and would drop the members after it.
    if (gunzip.bytesWritten < offered) throw new Error("bytes follow its end");
  } catch (error) {
    if (error instanceof MondridalgoError) throw error;
    throw unreadable(`the gzip data is corrupt (${messageOf(error)}); compress the file again`);
  }
}

/** Turns UTF-16 into UTF-8 and drops a byte-order mark, so that cases can be split byte by byte. */
export async function* narrowed(chunks: Chunks): Chunks {
  const [head, all] = await peek(chunks);
  const encoding = sniffEncoding(head);
  if (encoding === "utf-8") {
    for await (const chunk of all) yield chunk === head ? withoutUtf8Mark(chunk) : chunk;
    return;
  }
  const decoder = new TextDecoder(encoding);
  for await (const chunk of all) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** The first bytes, at least `length` where there are that many, and the whole stream again. */
export async function peek(chunks: Chunks, length = 3): Promise<[head: Uint8Array, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  for (let seen = 0; seen < length; ) {
    const next = await iterator.next();
    if (next.done) break;
    parts.push(next.value);
    seen += next.value.length;
  }
  const head = Buffer.concat(parts);
  async function* all(): Chunks {
    try {
      yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return [head, all()];
}
