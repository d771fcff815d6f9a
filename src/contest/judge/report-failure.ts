// What a report says of a failure: the cause and what to check, then the case, then pictures.
import { STANDARD_CUTS } from "../../core/limits.ts";
import { cellsIn, type Problem, shapeOf } from "../../core/problem.ts";
import { count, printable, shortened } from "../../core/words.ts";
import { problemText } from "../../render/common.ts";
import { table } from "../../render/layout.ts";
import type { Cause } from "../diagnose/cause.ts";
import type { Failure } from "../diagnose/explain.ts";
import type { Limits } from "../run/limits.ts";
import { safeLines, trimmed, withInvisiblesShown } from "../run/output.ts";
import { BEYOND_ANY_SUM, failed, kindOf, outcomeOf, type Trial } from "../trial.ts";
import type { Judgement, Judging } from "./judge.ts";
import { addPictures } from "./report-pictures.ts";
import type { ReportWriter } from "./report-writer.ts";

const LABEL_WIDTH = 10;
const MOST_LINES = 12;
const LONGEST_LINE = 300;
const MOST_BOARDS = 8;

/** The start of a name that the judge gave. The rest tells how the test was made, which would read as a diagnosis. */
const NUMBERED = /^(?:(fresh|census)-)?(\d+)-/;
const SERIES: Readonly<Record<string, string>> = { fresh: "fresh case", census: "extra case" };

export function addFailure(report: ReportWriter, failure: Failure, judgement: Judgement, judging: Judging): void {
  const { detail, check } = failure.cause ?? adviceByVerdict(failure.shrunk);
  const isSlow = failure.shrunk.verdict === "TLE";
  report.say("Likely cause:", detail, failure.where?.detail);
  report.say("What to do:", failure.where?.check ?? check);
  if (failure.where?.check) report.say("If that is not the mistake:", check);
  // A line for each sentence, so that wrapping does not break a line of code in one.
  if (isSlow) for (const sentence of judgement.adviceWhenSlow?.split(/(?<=\.) /) ?? []) report.say(sentence);
  for (const other of failure.besides) report.say("Also:", other);
  for (const alike of failedOtherwise(judgement.trials, failure.shrunk)) {
    report.say("Also:", otherWayText(alike, judging));
  }

  addCase(report, failure, judging);
  if (isSlow) addTimes(report, [...judgement.trials, ...failure.trials], judging.limits);
  addPictures(report, failure);
}

/** For a failure whose verdict is all that is known. */
function adviceByVerdict(trial: Trial): Pick<Cause, "detail" | "check"> {
  const detail = `On the case below, your program ${outcomeOf(trial)}.${crashNote(trial)}`;
  switch (trial.verdict) {
    case "RE":
      return {
        detail,
        check:
          "Run your program on that input, and look at the line where it stops. Check how it reads the input, and " +
          "that each index fits its array: there are r + 1 by c + 1 points where gridlines meet.",
      };
    case "TLE":
      return {
        detail,
        check:
          "If even a small case is slow, look for a loop that never ends. Otherwise your program does too much " +
          "work: walk only the paths of at most k cuts, and not longer paths or all the ways to colour the cells.",
      };
    case "MLE":
      return { detail, check: "Look for a very large array, or for a list that keeps growing." };
    default:
      return { detail, check: "Print one integer. Check where the printed value comes from." };
  }
}

/** A sentence, with a space before it, that explains the status or signal of a crash. */
function crashNote({ verdict, crash }: Trial): string {
  if (verdict !== "RE" || !crash) return "";
  if (crash.startsWith("status"))
    return " The status is the number that a program exits with, and any but 0 means an error.";
  if (crash === "SIGABRT")
    return " SIGABRT means that a program gave up, as after an uncaught exception or a failed assert.";
  return ` ${crash} is the system's name for this kind of crash.`;
}

/** The failed tests, in a group for each way to fail other than that of the case shown. */
function failedOtherwise(trials: readonly Trial[], shown: Trial): Trial[][] {
  const wayOf = (trial: Trial): string => (kindOf(trial) === BEYOND_ANY_SUM ? "WA" : kindOf(trial));
  const others = trials.filter((trial) => failed(trial) && wayOf(trial) !== wayOf(shown));
  return [...new Set(others.map(wayOf))].map((way) => others.filter((trial) => wayOf(trial) === way));
}

function otherWayText(alike: readonly Trial[], judging: Judging): string {
  const first = alike[0]!;
  const { rows, cols } = shapeOf(first.problem);
  const test = `${nameOf(first, judging)} (${rows}×${cols}, k = ${first.problem.k})`;
  const answer = first.printed === undefined ? "" : `, but the answer is ${first.answer}`;
  return `Your program failed ${count(alike.length, "test")} in another way. On ${test} it ${outcomeOf(first)}${answer}.${crashNote(first)}`;
}

function addCase(report: ReportWriter, { original, shrunk }: Failure, judging: Judging): void {
  const output = trimmed(shrunk.output);
  report.gap();
  report.say(
    `${faultText(shrunk, judging.limits)} on ${nameOf(original, judging)}.`,
    shrunk !== original && "Here is a simpler case that fails in the same way.",
    "Cindy's ratings are indented:",
  );
  report.show(labelled("Input", inputLines(shrunk.problem)));
  report.show(labelled("Expected", [String(shrunk.answer)]));
  report.show(labelled("Printed", output ? excerpt(withInvisiblesShown(output)) : ["(nothing)"]));
  if (shrunk.stderr.trim()) report.show(labelled("Messages", excerpt(shrunk.stderr)));
}

function faultText({ verdict }: Trial, { seconds, megabytes }: Limits): string {
  if (verdict === "TLE") return `Time limit of ${seconds} s exceeded`;
  if (verdict === "MLE") return `Memory limit of ${megabytes} MB exceeded`;
  return verdict === "RE" ? "Crash" : "Wrong answer";
}

function nameOf({ name }: Trial, { own }: Judging): string {
  const [, series = "", number] = NUMBERED.exec(name) ?? [];
  if (!number || own?.tests.some((test) => test.name === name)) return printable(name);
  return `${SERIES[series] ?? "test"} ${number}`;
}

/** A blank line between the grids would stop a solution that reads line by line. */
function inputLines(problem: Problem): string[] {
  const lines = problemText(problem).trimEnd().split("\n");
  return lines.map((line, at) => (at > problem.alice.length ? `    ${line}` : line));
}

/** The longest run for each k, on the largest boards that were run. */
function addTimes(report: ReportWriter, trials: readonly Trial[], { seconds: limit }: Limits): void {
  const boardOf = ({ problem }: Trial): string => Object.values(shapeOf(problem)).sort().join("×");
  const boards = [...new Set(trials.toSorted((a, b) => cellsIn(a.problem) - cellsIn(b.problem)).map(boardOf))];
  const cuts = Array.from({ length: STANDARD_CUTS }, (_, less) => less + 1);
  const timeOf = (board: string, k: number): string => {
    const runs = trials.filter((trial) => trial.problem.k === k && boardOf(trial) === board);
    if (runs.some(({ verdict }) => verdict === "TLE")) return `>${limit}`;
    return runs.length > 0 ? Math.max(...runs.map(({ seconds }) => seconds)).toFixed(2) : "-";
  };
  const rows = boards.slice(-MOST_BOARDS).map((board) => [board, ...cuts.map((k) => timeOf(board, k))]);
  report.gap();
  report.say("The most seconds that your program took, by the painting's size and k. A dash means that none was run:");
  report.show(table([["Size", ...cuts.map((k) => `k = ${k}`)], ...rows], [0]));
}

function labelled(label: string, lines: readonly string[]): string {
  return lines.map((line, index) => `${`  ${(index ? "" : label).padEnd(LABEL_WIDTH)}${line}`.trimEnd()}\n`).join("");
}

function excerpt(text: string): string[] {
  const lines = safeLines(text).map((line) => shortened(line, LONGEST_LINE));
  const half = MOST_LINES / 2;
  return lines.length > MOST_LINES + 1 ? [...lines.slice(0, half), "…", ...lines.slice(-half)] : lines;
}
