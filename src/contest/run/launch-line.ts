// What stands between the judge and a program: a shell that sets the limits, and a loop that starts it for each run.
import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { type Limits, stackKilobytes } from "./limits.ts";
import { ON_WINDOWS, onPath } from "./path.ts";
import { HAS_PROC } from "./proc.ts";
import type { Program } from "./program.ts";

/** Runs the command for each line on descriptor 3, and answers with its status. Opening the input again rewinds it. */
const SHELL_LOOP = 'while read -r _ <&3; do "$@" </proc/self/fd/0 3>&-; echo $? >&3; done';

/** For each `time` that was found on the path, whether it is GNU's. */
const isGnuTime = new Map<string, boolean>();

/** The command that starts a launcher. The usage of each run is added to `recordFile`, where some tool can tell it. */
export function launchLine(program: Program, limits: Limits, recordFile: string): string[] {
  const { command, nativeLoop } = program;
  if (ON_WINDOWS) return [...command];
  const script = `{ ${ulimits(program, limits)}; } 2>/dev/null; ${usesShellLoop(program) ? SHELL_LOOP : 'exec "$@"'}`;
  const recorder = nativeLoop ? [nativeLoop, recordFile] : gnuTime(recordFile);
  return ["/bin/sh", "-c", script, "sh", ...recorder, ...command];
}

export function usesShellLoop({ nativeLoop }: Program): boolean {
  return HAS_PROC && !nativeLoop;
}

/** Memory has none, since the JVM, Go and Node reserve far more than they use. */
function ulimits({ keepsUsualStack }: Program, limits: Limits): string {
  const settings = [
    "ulimit -c 0",
    // Ends a spinning program even if the judge is killed outright.
    `ulimit -t ${Math.ceil(limits.seconds * availableParallelism()) + 10}`,
  ];
  if (!keepsUsualStack) settings.push(`ulimit -s ${stackKilobytes(limits)} || ulimit -s "$(ulimit -H -s)"`);
  return settings.join("; ");
}

/** Samples miss what a program does just before its end. GNU time has its peak and its time from the kernel. */
function gnuTime(recordFile: string): string[] {
  const path = HAS_PROC && onPath("time");
  if (!path) return [];
  if (!isGnuTime.has(path)) isGnuTime.set(path, /GNU/.test(spawnSync(path, ["--version"]).output?.join("")));
  return isGnuTime.get(path) ? [path, "-f", "%M %U %S", "-a", "-o", recordFile, "--"] : [];
}
