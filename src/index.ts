import { buildTable } from "./core/build.ts";
import { MondridalgoError, messageOf, relocate } from "./core/errors.ts";
import { type Path, type Problem, shapeOf } from "./core/problem.ts";
import type { Result, Verdict } from "./core/result.ts";
import * as core from "./core/solve.ts";
import { verify as verifyAttempt } from "./core/verify.ts";
import { type Case, unreadable } from "./input/case.ts";
import { readCase, readCaseWithPath } from "./input/read.ts";
import { renderSvg } from "./render/svg.ts";
import { renderText } from "./render/terminal.ts";
import { extraTables, sourcesWith } from "./tables/locate.ts";
import { TableStore } from "./tables/store.ts";

export type { Case, Path, Problem, Result, Verdict };
export { MondridalgoError };

export interface Options {
  /** A folder or s3://BUCKET with extra tables. Defaults to MONDRIDALGO_TABLES. */
  readonly tables?: string;
}

/** Reads one case, as text or JSON. Bytes may be UTF-8, UTF-16 or Windows-1252. */
export function parse(input: string | Uint8Array): Case {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw unreadable(`expected a string or a Uint8Array, found ${input === null ? "null" : typeof input}`);
  }
  const { k, alice, cindy, expected } = readCase(typeof input === "string" ? Buffer.from(input) : input);
  return expected === undefined ? { k, alice, cindy } : { k, alice, cindy, expected };
}

/** Finds the fairest cut. A table that no source has is built in memory, which can take seconds. */
export async function solve(problem: Problem, options: Options = {}): Promise<Result> {
  return core.solve(asRead(readCase, problem), storeFor(options));
}

/** Names the first rule that a path breaks, or scores it against the optimum. */
export async function verify(problem: Problem, path: Path, options: Options = {}): Promise<Verdict> {
  const read = asRead(readCaseWithPath, problem, path);
  return verifyAttempt(read.problem, { path: read.path }, storeFor(options)) as Promise<Verdict>;
}

/** Draws a result, or a valid verdict, as an SVG document or as plain text. */
export function render(problem: Problem, result: Result, format: "svg" | "text" = "svg"): string {
  if (format !== "svg" && format !== "text") throw new MondridalgoError("usage", 'expected the format "svg" or "text"');
  const checked = asRead(readCase, problem);
  const { rows, cols } = shapeOf(checked);
  if (result?.owners?.length !== rows || result.owners.some((row) => row.length !== cols)) {
    throw new MondridalgoError("usage", "expected a result for this problem, or a valid verdict");
  }
  return format === "svg" ? renderSvg(checked, result) : renderText(checked, result, false);
}

/** Callers' objects go through the one reader too, since types do not rule out a fraction or a ragged row. */
function asRead<Value>(read: (bytes: Uint8Array) => Value, problem: Problem, path?: Path): Value {
  let json: string;
  try {
    json = JSON.stringify({ k: problem.k, alice: problem.alice, cindy: problem.cindy, path });
  } catch (error) {
    throw unreadable(`expected a problem of plain numbers and arrays: ${messageOf(error)}`);
  }
  try {
    return read(Buffer.from(json));
  } catch (error) {
    // A line and column would point into text that the caller never saw.
    throw error instanceof MondridalgoError ? relocate(error, ({ pointer }) => ({ pointer })) : error;
  }
}

const stores = new Map<string | undefined, TableStore>();

function storeFor(options: Options): TableStore {
  const location = extraTables(options.tables);
  if (!stores.has(location)) stores.set(location, new TableStore(sourcesWith(location), buildTable));
  return stores.get(location)!;
}
