import { crc32, createInflateRaw, inflateRawSync } from "node:zlib";
import {
  type Entry,
  fromRandomAccessReaderPromise,
  getFileNameLowLevel,
  RandomAccessReader,
  type ZipFile,
} from "yauzl";
import { isInputError, MondridalgoError, messageOf } from "../core/errors.ts";
import { count, printable } from "../core/words.ts";
import { unreadable } from "../input/case.ts";
import { fs, readFailure, systemCode } from "../io/files.ts";
import { CHUNK_BYTES, type Chunks, inflated, unzipped } from "./bytes.ts";
import type { CaseFile, Input } from "./input.ts";
import { inNaturalOrder } from "./order.ts";
import { isInHiddenFolder, sortFiles } from "./pairing.ts";
import type { Skipped } from "./skipped.ts";

const MAX_ENTRIES = 250_000;
const MAX_UNPACKED_BYTES = 2 ** 30;
const STORED = 0;

/** Office's and OpenDocument's own entries. */
const WORKBOOK_ENTRY = /^(?:\[Content_Types\]\.xml|mimetype|Index\/Document\.iwa)$/;

/** The inputs in an archive, as if it were a folder. Nothing is written to disk. */
export async function inputsInZip(path: string, skipped: Skipped): Promise<Input[]> {
  const files = new Map<string, ZipEntry>();
  try {
    const reader = new BlockingReader(path);
    const zip = await fromRandomAccessReaderPromise(reader, fs.statSync(path).size, {
      autoClose: false,
      decodeStrings: false,
    });
    if (zip.entryCount > MAX_ENTRIES) throw tooLarge(count(MAX_ENTRIES, "file"));
    const archive: Archive = { zip, reader, unpacked: 0 };
    let declared = 0;
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      declared += entry.uncompressedSize;
      if (WORKBOOK_ENTRY.test(name)) throw unreadable("expected cases, found a workbook; save the sheet as CSV");
      if (declared > MAX_UNPACKED_BYTES) throw tooLarge("1 GiB unpacked");
      if (files.has(name)) throw unreadable(`the archive holds ${printable(name)} twice`);
      if (!name.endsWith("/")) files.set(name, new ZipEntry(archive, `${path}/${name}`, entry));
    }
  } catch (error) {
    const fault = asFault(path, error);
    throw isInputError(fault) ? new MondridalgoError(fault.code, `${printable(path)}: ${fault.message}`) : fault;
  }

  const visible: string[] = [];
  for (const name of inNaturalOrder([...files.keys()])) {
    if (isInHiddenFolder(name)) skipped.addOther(files.get(name)!.name);
    else visible.push(name);
  }
  const { inputs, unusedAnswers, others } = sortFiles(visible, (name) => name);
  for (const name of unusedAnswers) skipped.addAnswer(files.get(name)!.name);
  for (const name of others) skipped.addOther(files.get(name)!.name);
  return inputs.map(({ file, answers }) => ({
    file: files.get(file)!,
    answers: answers.map((name) => files.get(name)!),
  }));
}

interface Archive {
  readonly zip: ZipFile;
  readonly reader: BlockingReader;
  /** Bytes given out so far. Gzip files within the archive can make them more than it declares. */
  unpacked: number;
}

/** It keeps only a few numbers of its entry, since an archive may hold very many. */
class ZipEntry implements CaseFile {
  readonly name: string;
  readonly #archive: Archive;
  readonly #entry: Pick<
    Entry,
    "relativeOffsetOfLocalHeader" | "compressedSize" | "uncompressedSize" | "compressionMethod" | "crc32"
  >;
  readonly #isReadable: boolean;

  constructor(archive: Archive, name: string, entry: Entry) {
    const { relativeOffsetOfLocalHeader, compressedSize, uncompressedSize, compressionMethod, crc32 } = entry;
    this.name = name;
    this.#archive = archive;
    this.#entry = { relativeOffsetOfLocalHeader, compressedSize, uncompressedSize, compressionMethod, crc32 };
    this.#isReadable = entry.canDecodeFileData();
  }

  async *read(): Chunks {
    for await (const chunk of unzipped(this.#checked())) {
      this.#archive.unpacked += chunk.length;
      if (this.#archive.unpacked > MAX_UNPACKED_BYTES) throw tooLarge("1 GiB unpacked");
      yield chunk;
    }
  }

  /** The last chunk is held back until the checksum is known, so that a small file is never read damaged. */
  async *#checked(): Chunks {
    if (!this.#isReadable)
      throw unreadable("the entry is encrypted, or packed by a method other than deflate; unpack the archive first");
    try {
      let checksum = 0;
      let size = 0;
      let held: Uint8Array = new Uint8Array();
      for await (const chunk of this.#unpacked()) {
        size += chunk.length;
        if (size > this.#entry.uncompressedSize) break;
        checksum = crc32(chunk, checksum);
        if (held.length > 0) yield held;
        held = chunk;
      }
      if (size !== this.#entry.uncompressedSize || checksum !== this.#entry.crc32)
        throw new Error("an entry fails its checksum");
      yield held;
    } catch (error) {
      throw asFault(this.name, error);
    }
  }

  async *#unpacked(): Chunks {
    const { zip, reader } = this.#archive;
    const { compressedSize, compressionMethod } = this.#entry;
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(this.#entry as Entry, { minimal: true });
    const packed = reader.range(fileDataStart, compressedSize);
    if (compressionMethod === STORED) return yield* packed;
    if (Math.max(compressedSize, this.#entry.uncompressedSize) > CHUNK_BYTES)
      return yield* inflated(packed, createInflateRaw({ chunkSize: CHUNK_BYTES }));
    // A stream costs several times as much as a small entry does.
    for await (const all of packed) yield inflateRawSync(all, { maxOutputLength: CHUNK_BYTES, chunkSize: 1024 });
  }
}

/** One archive is kept open at a time, however many are named. */
let opened: { readonly path: string; readonly descriptor: number } | undefined;

class BlockingReader extends RandomAccessReader {
  readonly #path: string;

  constructor(path: string) {
    super();
    this.#path = path;
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, read?: number) => void,
  ): void {
    try {
      const read = fs.readSync(this.#descriptor(), buffer, offset, length, position);
      queueMicrotask(() => done(null, read));
    } catch (error) {
      done(error as Error);
    }
  }

  async *range(start: number, length: number): Chunks {
    for (let at = 0; at < length; at += CHUNK_BYTES) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, length - at));
      yield chunk.subarray(0, fs.readSync(this.#descriptor(), chunk, 0, chunk.length, start + at));
    }
  }

  #descriptor(): number {
    if (opened?.path !== this.#path) {
      const descriptor = fs.openSync(this.#path, "r");
      if (opened) fs.closeSync(opened.descriptor);
      opened = { path: this.#path, descriptor };
    }
    return opened.descriptor;
  }
}

/** Many tools write UTF-8 names without saying so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const utf8Flag = process.getBuiltinModule("node:buffer").isUtf8(fileNameRaw) ? 0x800 : 0;
  return getFileNameLowLevel(generalPurposeBitFlag | utf8Flag, fileNameRaw, extraFields, false).replace(/^\.\//, "");
}

function tooLarge(limit: string): MondridalgoError {
  return new MondridalgoError("too_large", `expected an archive of at most ${limit}, found more; unpack it first`);
}

function asFault(path: string, error: unknown): MondridalgoError {
  if (error instanceof MondridalgoError) return error;
  if (/^E[A-Z]+$/.test(systemCode(error) ?? "")) return readFailure(path, error);
  return unreadable(`the zip archive is damaged (${printable(messageOf(error))})`);
}
