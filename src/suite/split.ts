import { MAX_CASE_BYTES } from "../input/case.ts";
import { decode } from "../input/decode.ts";
import { opensWithJson } from "../input/json/syntax.ts";
import { CHUNK_BYTES, type Chunks, narrowed, peek } from "./bytes.ts";
import type { Container } from "./pairing.ts";
import type { CaseRecord, Splitter } from "./record.ts";
import { LineSplitter } from "./split-lines.ts";
import { ValueSplitter } from "./split-values.ts";

/** A file's cases in order, a chunk's worth at a time. */
export async function* records(chunks: Chunks, container: Container): AsyncGenerator<CaseRecord[]> {
  if (container === "lines") {
    const [start, all] = await peek(chunks);
    const isArray = /^\s*\[\s*(?:\{|$)/.test(decode(start.subarray(0, MAX_CASE_BYTES)));
    return yield* split(all, isArray ? new ValueSplitter() : new LineSplitter());
  }
  const [head, all] = await peek(chunks, MAX_CASE_BYTES + 1);
  if (container === "values" && opensWithJson(decode(head.subarray(0, MAX_CASE_BYTES))))
    return yield* split(all, new ValueSplitter());
  // Taking the first chunk and leaving the loop closes the source. The reader refuses a case that long.
  for await (const content of all) return yield [{ line: 1, column: 1, content, alone: true }];
}

async function* split(chunks: Chunks, splitter: Splitter): AsyncGenerator<CaseRecord[]> {
  for await (const chunk of narrowed(chunks)) {
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
      yield splitter.push(Buffer.from(chunk.buffer, chunk.byteOffset + at, Math.min(CHUNK_BYTES, chunk.length - at)));
    }
  }
  yield splitter.end();
}
