import { count, printable } from "../../core/words.ts";
import { problemText, RATINGS_KEY, wrap } from "../../render/common.ts";
import { paint, renderGrid } from "../../render/grid.ts";
import type { Failure, Judgement } from "./judge.ts";
import type { Limits } from "./launch.ts";
import type { SubtaskScore } from "./score.ts";
import type { Trial } from "./trial.ts";

const LABEL_WIDTH = 10;
const MOST_LINES = 12;

export interface Screen {
  readonly colour: boolean;
  readonly width: number;
}

export function reportText({ score, subtasks, stress, failure, limits }: Judgement, screen: Screen): string {
  const skipped = subtasks.at(-1)!.skipped;
  const fresh = stress && count(stress.passed, "fresh case");
  const summary = [
    `Score: ${score}/${subtasks.reduce((total, { points }) => total + points, 0)}.`,
    skipped > 0 && `Skipped ${count(skipped, "test")} that could change no verdict.`,
    stress && (stress.failed ? `It passed every test and ${fresh}, then failed one.` : `It also passed ${fresh}.`),
    subtasks.at(-1)!.megabytes === undefined &&
      "Memory cannot be measured on this platform, so its limit was not checked.",
  ];
  const parts = [table(subtasks, screen) + paragraph(summary.filter(Boolean).join(" "), screen)];
  return [...parts, ...(failure ? failureParts(failure, limits, screen) : [])].join("\n");
}

function table(subtasks: readonly SubtaskScore[], { colour }: Screen): string {
  const rows = subtasks.map(({ subtask, limits, verdict, score, points, passed, tests, seconds, megabytes }) => [
    String(subtask),
    limits,
    verdict ?? "no tests",
    `${score}/${points}`,
    verdict ? `${passed}/${tests}` : "-",
    verdict ? `${seconds.toFixed(2)} s` : "-",
    megabytes === undefined ? "-" : `${Math.ceil(megabytes)} MB`,
  ]);
  const lines = [["Subtask", "Limits", "Verdict", "Points", "Passed", "Slowest", "Memory"], ...rows];
  const cell = (text: string, column: number): string => {
    const width = Math.max(...lines.map((line) => line[column]!.length));
    const padded = column < 3 ? text.padEnd(width) : text.padStart(width);
    return /^[A-Z]+$/.test(text) ? paint(text === "AC" ? "C" : "cut", padded, colour) : padded;
  };
  return lines.map((line) => `${line.map(cell).join("  ")}\n`).join("");
}

function failureParts({ original, shrunk, best, cause }: Failure, limits: Limits, screen: Screen): string[] {
  const { problem, answer, output, stderr } = shrunk;
  const heading = `${faultText(shrunk, limits)} on ${printable(original.name)}`;
  const details = [
    labelled("Input", problemText(problem).trimEnd().split("\n")),
    labelled("Expected", [String(answer)]),
    labelled("Printed", output.trim() ? excerpt(output.trim(), screen) : ["(nothing)"]),
    stderr.trim() && labelled("Stderr", excerpt(stderr, screen)),
  ];
  const draw = (title: string, scene: Parameters<typeof renderGrid>[1]): string =>
    paragraph(title, screen) + renderGrid(problem, scene, screen.colour, screen.width);
  const { alice, cindy } = best.happiness;
  const drawing = `${cause?.drawing?.owners}` === `${best.owners}` ? undefined : cause?.drawing;
  return [
    paragraph(shrunk === original ? `${heading}:` : `${heading}, shrunk to:`, screen) + details.join(""),
    cause && paragraph(`Likely cause: ${cause.detail}`, screen),
    drawing && draw("The split in question:", drawing),
    draw(`The best cut gives Alice (A) ${alice} and Cindy (C) ${cindy}. ${RATINGS_KEY}`, best),
  ].filter((part) => part !== undefined);
}

function faultText({ verdict, crash }: Trial, { seconds, megabytes }: Limits): string {
  if (verdict === "TLE") return `Time limit of ${seconds} s exceeded`;
  if (verdict === "MLE") return `Memory limit of ${megabytes} MB exceeded`;
  return verdict === "RE" ? `Runtime error (${crash})` : "Wrong answer";
}

function labelled(label: string, lines: readonly string[]): string {
  return lines.map((line, index) => `${`  ${(index ? "" : label).padEnd(LABEL_WIDTH)}${line}`.trimEnd()}\n`).join("");
}

function excerpt(text: string, { width }: Screen): string[] {
  const room = Math.max(20, width - LABEL_WIDTH - 2);
  const lines = safeLines(text).flatMap((line) => line.match(new RegExp(`.{1,${room}}`, "gu")) ?? [""]);
  const half = MOST_LINES / 2;
  return lines.length > MOST_LINES + 1 ? [...lines.slice(0, half), "…", ...lines.slice(-half)] : lines;
}

/** A program's or a compiler's words, with nothing left that a terminal would act on. */
export function safeLines(text: string): string[] {
  return text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => printable(line.replaceAll("\t", "    ")));
}

function paragraph(text: string, { width }: Screen): string {
  return `${wrap(text.split(" "), width).join("\n")}\n`;
}
