import { basename, dirname, join, resolve } from "node:path";
import { MAX_CASE_BYTES } from "../input/case.ts";
import { fs, readFailure } from "../io/files.ts";
import { readChunks, readStart, STANDARD_INPUT } from "../io/stdio.ts";
import { CHUNK_BYTES, type Chunks, unzipped } from "./bytes.ts";
import type { Input } from "./input.ts";
import { containerOf, sortFiles } from "./pairing.ts";

export interface LocalInput {
  readonly file: string;
  readonly answers: readonly string[];
}

/** The inputs that the paths name, in the order given, folders in natural order. */
export function findInputs(
  paths: string[],
  outputs: readonly { dev: number; ino: number }[],
): { inputs: LocalInput[]; skipped: number; faults: Error[] } {
  const answersByFolder = new Map<string, Map<string, string[]>>();
  const answersOf = (file: string): string[] => {
    if (containerOf(file) !== "single") return [];
    const folder = dirname(file);
    if (!answersByFolder.has(folder)) {
      const { inputs } = sortFiles(fs.readdirSync(folder).sort(), (name) => name);
      answersByFolder.set(folder, new Map(inputs.map((input) => [input.file, input.answers])));
    }
    return (answersByFolder.get(folder)!.get(basename(file)) ?? []).map((name) => join(folder, name));
  };

  const inputs: LocalInput[] = [];
  const others: string[] = [];
  const faults: Error[] = [];
  const visit = (path: string, ancestors: string[]): void => {
    try {
      const stats = path === STANDARD_INPUT ? undefined : fs.statSync(path);
      const isPipe = ancestors.length === 0 && !stats?.isFile();
      // `batch . > results.jsonl` would otherwise read its own output for ever.
      const isOutput = stats?.isFile() && outputs.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino);
      if (stats?.isDirectory()) {
        // A link back to a folder above would never end.
        const real = fs.realpathSync(path);
        if (ancestors.includes(real)) return;
        for (const name of inNaturalOrder(fs.readdirSync(path))) visit(join(path, name), [...ancestors, real]);
      } else if (isPipe || (containerOf(path) && !isOutput)) {
        inputs.push({ file: path, answers: answersOf(path) });
      } else {
        others.push(path);
      }
    } catch (error) {
      faults.push(readFailure(path, error));
    }
  };
  for (const path of paths) visit(path, []);

  const used = new Set(inputs.flatMap(({ answers }) => answers.map((path) => resolve(path))));
  return { inputs, skipped: others.filter((path) => !used.has(resolve(path))).length, faults };
}

/** 2.in before 10.in. */
function inNaturalOrder(names: string[]): string[] {
  const keyed = names.sort().map((name) => ({ name, key: name.replace(/\d+/g, (digits) => digits.padStart(20, "0")) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ name }) => name);
}

export function openInput({ file, answers }: LocalInput): Input {
  return {
    source: file,
    container: containerOf(file) ?? "lines",
    chunks: unzipped(chunksOf(file), file),
    answers: answers.map((name) => ({ name, bytes: readStart(name, MAX_CASE_BYTES + 1) })),
  };
}

async function* chunksOf(file: string): Chunks {
  yield* readChunks(file, CHUNK_BYTES);
}
