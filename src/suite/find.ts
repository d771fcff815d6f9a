import { basename, dirname, join, resolve, sep } from "node:path";
import { MondridalgoError } from "../core/errors.ts";
import { isZip } from "../input/decode.ts";
import { fs, readFailure } from "../io/files.ts";
import { readChunks, readStart, STANDARD_INPUT } from "../io/stdio.ts";
import type { CaseFile, Input } from "./input.ts";
import { inNaturalOrder } from "./order.ts";
import { isInHiddenFolder, setOf, sortFiles } from "./pairing.ts";
import { Skipped } from "./skipped.ts";

export interface Found {
  /** In the order of the paths given, and within a folder in natural order. */
  readonly inputs: Input[];
  readonly skipped: Skipped;
  /** Why a path could not be searched. */
  readonly faults: MondridalgoError[];
}

interface Identity {
  readonly dev: number;
  readonly ino: number;
}

class DiskFile implements CaseFile {
  readonly name: string;
  /** A neighbour was not asked for, and may only give an answer. */
  readonly how: "named" | "found" | "neighbour";

  constructor(name: string, how: DiskFile["how"]) {
    this.name = name;
    this.how = how;
  }

  async *read(): AsyncGenerator<Uint8Array> {
    yield* readChunks(this.name);
  }
}

/** The inputs that files, folders, archives and pipes hold. `outputs` are files that the caller is writing. */
export async function findInputs(paths: readonly string[], outputs: readonly Identity[] = []): Promise<Found> {
  const skipped = new Skipped();
  const faults: MondridalgoError[] = [];
  /** Files that are yet to be paired, among inputs that need nothing more. */
  const entries: (DiskFile | Input)[] = [];
  /** The folders in which a partner may lie that no search has met. */
  const nearby = new Set<string>();

  const visit = async (path: string, ancestors: string[]): Promise<void> => {
    const isNamed = ancestors.length === 0;
    try {
      const stats = path === STANDARD_INPUT ? undefined : fs.statSync(path);
      if (stats?.isDirectory()) {
        // A link back to a folder above would never end.
        const real = fs.realpathSync(path);
        if (ancestors.includes(real)) return;
        if (!isNamed && isInHiddenFolder(`${basename(path)}/`)) return skipped.addOther(path + sep);
        if (isNamed && setOf(`${keyOf(path)}/`) !== `${keyOf(path)}/`) nearby.add(path);
        const below = [...ancestors, real];
        for (const name of inNaturalOrder(fs.readdirSync(path))) await visit(join(path, name), below);
      } else if (isNamed && (!stats?.isFile() || path === "/dev/stdin")) {
        entries.push({ file: new DiskFile(path, "named"), answers: [], isPipe: true });
      } else if (!stats?.isFile() || outputs.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) {
        // `batch . > results.jsonl` would otherwise read its own output for ever.
        skipped.addOther(path);
      } else if (isNamed && isZip(readStart(path, 4))) {
        for (const input of await (await import("./zip.ts")).inputsInZip(path, skipped)) entries.push(input);
      } else {
        entries.push(new DiskFile(path, isNamed ? "named" : "found"));
        if (isNamed) nearby.add(dirname(path));
      }
    } catch (error) {
      faults.push(error instanceof MondridalgoError ? error : readFailure(path, error));
    }
  };
  for (const path of paths) await visit(path, []);

  // A file that is reached twice is paired once, and read twice.
  const byKey = new Map<string, DiskFile>();
  for (const entry of entries) {
    if (entry instanceof DiskFile && byKey.get(keyOf(entry.name))?.how !== "named") byKey.set(keyOf(entry.name), entry);
  }
  for (const folder of nearby) {
    try {
      for (const path of neighbours(folder))
        if (!byKey.has(keyOf(path))) byKey.set(keyOf(path), new DiskFile(path, "neighbour"));
    } catch (error) {
      faults.push(readFailure(folder, error));
    }
  }
  const sorted = sortFiles(
    [...byKey.keys()],
    (key) => key,
    (key) => byKey.get(key)!.how === "named",
  );
  const asked = (keys: string[]): string[] =>
    keys.flatMap((key) => (byKey.get(key)!.how === "neighbour" ? [] : byKey.get(key)!.name));
  const strayAnswers = sorted.inputs.flatMap(({ file, answers }) =>
    byKey.get(file)!.how === "neighbour" ? answers : [],
  );
  for (const name of asked([...sorted.unusedAnswers, ...strayAnswers])) skipped.addAnswer(name);
  for (const name of asked(sorted.others)) skipped.addOther(name);

  const answersOf = new Map(sorted.inputs.map(({ file, answers }) => [file, answers]));
  const inputs = entries.flatMap((entry) => {
    if (!(entry instanceof DiskFile)) return entry;
    const answers = answersOf.get(keyOf(entry.name));
    return answers ? { file: entry, answers: answers.map((key) => byKey.get(key)!) } : [];
  });
  return { inputs, skipped, faults };
}

function keyOf(path: string): string {
  return resolve(path).replaceAll(sep, "/");
}

/** The files in a folder, and in the folders such as out/ that it pairs with. */
function neighbours(folder: string): string[] {
  const set = setOf(`${keyOf(folder)}/`);
  const above = join(folder, "..");
  const isPaired = (path: string): boolean => setOf(`${keyOf(path)}/`) === set;
  const folders = set === `${keyOf(folder)}/` ? [folder] : pathsIn(above, true).filter(isPaired);
  return folders.flatMap((each) => pathsIn(each, false));
}

function pathsIn(folder: string, wantsFolders: boolean): string[] {
  const isFolder = (path: string): boolean => fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) => (entry.isSymbolicLink() ? isFolder(join(folder, entry.name)) : entry.isDirectory()) === wantsFolders,
    )
    .map(({ name }) => join(folder, name))
    .sort();
}
