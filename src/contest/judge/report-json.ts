import { printable } from "../../core/words.ts";
import { problemText } from "../../render/common.ts";
import type { Failure, Judgement } from "./judge.ts";

export function reportJson({ score, subtasks, stress, failure }: Judgement): string {
  const report = {
    score,
    subtasks: subtasks.map(({ subtask, points, score, verdict, tests, passed, skipped, seconds, megabytes }) => ({
      subtask,
      points,
      score,
      verdict: verdict ?? null,
      tests,
      passed,
      skipped,
      seconds: verdict ? Number(seconds.toFixed(3)) : null,
      megabytes: megabytes === undefined ? null : Math.ceil(megabytes),
    })),
    stress,
    failure: failure && failureJson(failure),
  };
  return `${printable(JSON.stringify(report))}\n`;
}

function failureJson({ original, shrunk, best, cause }: Failure): object {
  const { verdict, problem, answer, output, stderr, crash } = shrunk;
  return {
    verdict,
    input: problemText(problem),
    expected: answer,
    output,
    stderr,
    cause: cause && { code: cause.code, detail: cause.detail, ...cause.drawing },
    test: original.name,
    crash,
    best: { path: best.path, owners: best.owners },
  };
}
