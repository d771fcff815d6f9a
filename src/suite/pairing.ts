/** How a file holds its cases: one a line, as JSON values, or just one. */
export type Container = "lines" | "values" | "single";

export function containerOf(name: string): Container | undefined {
  // macOS puts a ._name beside each file that it copies to a foreign disk or archive.
  if (/(?:^|[/\\])\._[^/\\]*$/.test(name)) return undefined;
  if (/\.(?:jsonl|ndjson)(?:\.gz)?$/i.test(name)) return "lines";
  if (/\.json$/i.test(name)) return "values";
  return /\.(?:in|txt|csv|tsv)$/i.test(name) ? "single" : undefined;
}

interface Sorted<File> {
  readonly inputs: { readonly file: File; readonly answers: File[] }[];
  readonly skipped: File[];
}

/** Picks out the inputs, and gives each single case its sibling .out and .ans files. */
export function sortFiles<File>(files: readonly File[], nameOf: (file: File) => string): Sorted<File> {
  const stemOf = (file: File): string => nameOf(file).replace(/\.[^.]*$/, "");
  const answersByStem = new Map<string, File[]>();
  for (const file of files) {
    if (!/\.(?:out|ans)$/i.test(nameOf(file))) continue;
    answersByStem.set(stemOf(file), [...(answersByStem.get(stemOf(file)) ?? []), file]);
  }
  const inputs = files.flatMap((file) => {
    const container = containerOf(nameOf(file));
    const answers = (container === "single" && answersByStem.get(stemOf(file))) || [];
    return container ? { file, answers } : [];
  });
  const used = new Set(inputs.flatMap(({ file, answers }) => [file, ...answers]));
  return { inputs, skipped: files.filter((file) => !used.has(file)) };
}
