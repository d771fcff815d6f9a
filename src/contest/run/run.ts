import { unavailable } from "../../core/errors.ts";
import { Launcher } from "./launch.ts";
import type { Limits } from "./limits.ts";
import { Meter, SAMPLE_MS } from "./meter.ts";
import { HAS_PROC } from "./proc.ts";
import type { Program } from "./program.ts";
import { Streams } from "./streams.ts";
import type { Workspace } from "./workspace.ts";

const MAX_OUTPUT_BYTES = 2 ** 20;

/** A run whose time is in doubt is made again, up to this many times in all. */
const MOST_ATTEMPTS = 3;

export interface Run {
  readonly output: string;
  readonly stderr: string;
  readonly seconds: number;
  /** Whether most of that time was spent asleep, which no load on the machine explains. */
  readonly slept: boolean;
  /** Nothing where the platform does not tell. */
  readonly megabytes?: number;
  readonly exceeded?: "time" | "memory" | "output";
  /** "SIGSEGV" or "status 1", if it ended badly of its own accord. */
  readonly crash?: string;
}

/** Runs a program once. When this ends, so has every process that it started. `seconds` may shorten the time limit. */
export type Runner = (input: string, seconds?: number) => Promise<Run>;

/** Keeps a launcher for each of the runs that go on at once, until the workspace ends. */
export function runnerFor(program: Program, limits: Limits, workspace: Workspace): Runner {
  const idle: Launcher[] = [];
  const megabytes = limits.megabytes + (program.runtimeMegabytes ?? 0);
  const attempt = async (input: string, seconds: number): Promise<WatchedRun> => {
    workspace.ending.throwIfAborted();
    try {
      const kept = idle.pop();
      const streams = kept?.streams ?? new Streams(workspace.folder);
      streams.reset(input);
      const launcher = kept ?? new Launcher(program, limits, streams, workspace);
      const watched = await watch(launcher, { seconds, megabytes }, workspace.ending);
      if (!watched.run.exceeded && (await launcher.isReusable())) idle.push(launcher);
      else await launcher.close();
      workspace.ending.throwIfAborted();
      return watched;
    } catch (error) {
      throw unavailable(`run ${program.command[0]}`, error);
    }
  };
  return async (input, seconds = limits.seconds) => {
    for (let attempts = 1; ; attempts++) {
      const { run, isInDoubt } = await attempt(input, Math.min(seconds, limits.seconds));
      if (!isInDoubt || attempts === MOST_ATTEMPTS) return run;
    }
  };
}

interface WatchedRun {
  readonly run: Run;
  readonly isInDoubt: boolean;
}

async function watch(launcher: Launcher, limits: Limits, ending: AbortSignal): Promise<WatchedRun> {
  const { tree, streams } = launcher;
  const { stdout, stderr } = streams;
  const meter = new Meter(tree, limits);
  const excess = (): Run["exceeded"] => (stdout.size > MAX_OUTPUT_BYTES ? "output" : meter.excess());
  let exceeded: Run["exceeded"];
  const sampler = setInterval(() => {
    stderr.trim();
    if (exceeded || ending.aborted) return tree.kill();
    meter.sample();
    exceeded = excess();
    if (!exceeded) return;
    // The leader is killed at the next sample, unless it is the program itself.
    const hadFollowers = tree.killFollowers();
    if (!hadFollowers) tree.kill();
  }, SAMPLE_MS);
  const { usage, crash } = await launcher.launch().finally(() => clearInterval(sampler));
  meter.finish(usage);
  const run = {
    output: stdout.read(0, Math.min(stdout.size, MAX_OUTPUT_BYTES)),
    stderr: stderr.excerpt(),
    seconds: meter.seconds,
    slept: meter.slept,
    megabytes: HAS_PROC ? meter.megabytes : undefined,
    exceeded: excess() ?? exceeded,
    crash: exceeded ? undefined : crash,
  };
  return { run, isInDoubt: meter.isInDoubt };
}
