import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Grid, Problem } from "../../src/core/problem.ts";
import { problemText } from "../../src/render/common.ts";
import { SYSTEM_NODE } from "../local/machine.ts";
import {
  CLI,
  FOLDER,
  median,
  problems,
  report,
  runCli,
  SYSTEM_VERSION,
  type Times,
  timed,
  writeCases,
  writeScratch,
} from "./measure.ts";

const CASES = 600_000;
const SEARCHED_CASES = 4000;

const output = (name: string): string => join(FOLDER, `${name}.out`);
const perCase = (seconds: number, cases = CASES): string => `${((seconds / cases) * 1e6).toFixed(1)} µs a case`;

function batch(file: string, flags: string[] = [], node = [process.execPath]): string[] {
  return [...node, CLI, "batch", file, ...flags];
}

/** Medians of rounds taken in turn, with the output thrown away. */
function raceCommands<Name extends string>(
  rounds: number,
  commands: Record<Name, string[]>,
  input = "/dev/null",
): Record<Name, Times> {
  const entries = Object.entries<string[]>(commands);
  const all = Array.from({ length: rounds }, () => entries.map(([, command]) => timed(command, input, "/dev/null")));
  const medianOf = (index: number, kind: keyof Times): number => median(all.map((round) => round[index]![kind]));
  const medians = entries.map(([name], index) => [
    name,
    { cpu: medianOf(index, "cpu"), wall: medianOf(index, "wall") },
  ]);
  return Object.fromEntries(medians);
}

function over(ours: Times, theirs: Times): string {
  const both = (kind: keyof Times): string =>
    `${kind} ${perCase(ours[kind])}, ${(ours[kind] / theirs[kind]).toFixed(2)}`;
  return `${both("wall")}; ${both("cpu")}`;
}

function outputOf(command: string[], input: string): Buffer {
  timed(command, input, output("checked"));
  return readFileSync(output("checked"));
}

export function batchAgainstNative(): void {
  const baseline = join(FOLDER, "baseline");
  execFileSync("g++", ["-O3", "-march=native", "-o", baseline, "scripts/bench/baseline.cpp"]);
  const all = writeCases("all", problems(CASES, 6));
  const few = writeCases("few", problems(SEARCHED_CASES, 6));
  const withoutWasm = writeScratch("without-wasm.cjs", "delete globalThis.WebAssembly;");
  const ours = {
    batch: batch(all),
    "batch --jobs 1": batch(all, ["--jobs", "1"]),
    [`batch on Node ${SYSTEM_VERSION}`]: batch(all, [], [SYSTEM_NODE]),
    "batch without WebAssembly": batch(all, [], [process.execPath, "-r", withoutWasm]),
  };

  const hashes = Object.values(ours).map((command) =>
    createHash("sha256").update(outputOf(command, all)).digest("hex"),
  );
  assert.equal(new Set(hashes).size, 1, "the results differ between runs");
  const differences = readFileSync(output("checked"), "utf8").replace(/.*"difference":(\d+).*/g, "$1");
  assert(differences === outputOf([baseline, "table"], all).toString(), "the answers differ from C++'s");
  assert(
    differences.startsWith(outputOf([baseline, "search"], few).toString()),
    "the answers differ from the search's",
  );

  const { table, ...times } = raceCommands<string>(5, { table: [baseline, "table"], ...ours }, all);
  const { search } = raceCommands(3, { search: [baseline, "search"] }, few);
  report("C++ table", perCase(table!.cpu));
  report("C++ search", perCase(search.cpu, SEARCHED_CASES));
  for (const [name, time] of Object.entries(times)) report(`${name}, over C++ table`, over(time, table!));
}

export function batchScaling(): void {
  const measure = (what: string, path: string, cases: number): void => {
    const { seconds, megabytes } = runCli(["batch", path]);
    report(`${cases} ${what}`, `cpu ${seconds.toFixed(1)} s, ${perCase(seconds, cases)}, peak ${megabytes} MB`);
    rmSync(path, { recursive: true });
  };
  for (const cases of [CASES, 10 * CASES])
    measure("cases in one file", writeCases("scaling", problems(cases, 6)), cases);

  for (const tests of [10_000, 100_000]) {
    const folder = join(FOLDER, "tests");
    mkdirSync(folder);
    for (let test = 1; test <= tests; test++) {
      writeFileSync(join(folder, `${test}.in`), problemText(uniform(test, -test)));
      writeFileSync(join(folder, `${test}.out`), `${36 * test}\n`);
    }
    execFileSync("python3", ["-m", "zipfile", "-c", `${folder}.zip`, folder]);
    measure("tests and their answers in a folder", folder, tests);
    measure("tests and their answers in a zip", `${folder}.zip`, tests);
  }
}

function uniform(alice: number, cindy: number): Problem {
  const grid = (rating: number): number[][] => Array.from({ length: 6 }, () => Array(6).fill(rating));
  return { k: 6, alice: grid(alice), cindy: grid(cindy) };
}

export function batchLanes(): void {
  const each = <Case>(change: (problem: Problem, index: number) => Case): Iterable<Case> => ({
    *[Symbol.iterator]() {
      let index = 0;
      for (const problem of problems(CASES, 6)) yield change(problem, index++);
    },
  });
  // One cell outweighs all else, so the 16-bit filter rules nothing out, and a scan never stops early.
  const spike = uniform(0, 0).alice.with(2, [0, 0, 0, 1e9, 0, 0]);
  const opposed = uniform(1e9, -1e9);
  const cropped = ({ k, alice, cindy }: Problem, index: number): Problem => {
    const crop = (grid: Grid): Grid => grid.slice(index % 5).map((row) => row.slice(Math.floor(index / 5) % 5));
    return { k, alice: crop(alice), cindy: crop(cindy) };
  };
  const kinds: Record<string, () => string> = {
    "two unknown keys in each case": () =>
      writeCases(
        "kind",
        each((problem, seed) => ({ note: "week 1", ...problem, seed })),
      ),
    "an unknown object in each case": () =>
      writeCases(
        "kind",
        each((problem, seed) => ({ ...problem, meta: { seed, tags: ["a"] } })),
      ),
    "contest text in one file": () => writeCases("kind.txt", problems(CASES, 6), problemText),
    "every split ties, with ratings of ±10⁹": () =>
      writeCases(
        "kind",
        each(() => opposed),
      ),
    "every split ties, with one cell of 10⁹": () =>
      writeCases(
        "kind",
        each(() => ({ k: 6, alice: spike, cindy: spike })),
      ),
    "all 25 shapes mixed": () => writeCases("kind", each(cropped)),
  };
  const clean = batch(writeCases("all", problems(CASES, 6)));
  for (const [kind, write] of Object.entries(kinds)) {
    const times = raceCommands(3, { clean, kind: batch(write()) });
    report(`${kind}, over clean`, over(times.kind, times.clean));
  }
}
