// What Linux's /proc tells of one process. Node tells nothing of a child's time or memory. See proc_pid_stat(5).

import { fs } from "../../io/files.ts";

/** Without it, only the wall clock is known, and only the process group can be found. */
export const HAS_PROC = process.platform === "linux" && fs.existsSync("/proc/self/status");

const TICKS_A_SECOND = 100;

/** Places in `statFields`. There are four times: user and system, for the process and for its children. */
const STAT = {
  state: 0,
  parent: 1,
  session: 3,
  times: 11,
  threads: 17,
  codeStart: 23,
  environmentStart: 47,
  environmentEnd: 48,
};

export interface ProcessFacts {
  readonly pid: number;
  readonly parent: number;
  readonly session: number;
  readonly alive: boolean;
  /** With that of the children that it has waited for. */
  readonly cpuSeconds: number;
  /** False in the midst of an exec, and for a zombie or a thread of the kernel. */
  readonly hasCode: boolean;
  /** 0 where the judge may not read the environment. */
  readonly environmentBytes: number;
}

export function allProcesses(): number[] {
  return HAS_PROC ? fs.readdirSync("/proc").map(Number).filter(Boolean) : [];
}

/** Nothing, if the process is gone. */
export function factsOf(pid: number): ProcessFacts | undefined {
  const fields = statFields(`${pid}/stat`);
  if (fields.length <= STAT.threads) return undefined;
  const ticks = fields.slice(STAT.times, STAT.times + 4).reduce((total, time) => total + Number(time), 0);
  return {
    pid,
    parent: Number(fields[STAT.parent]),
    session: Number(fields[STAT.session]),
    // A process shows as a zombie once its first thread has ended, though others may run.
    alive: fields[STAT.state] !== "Z" || Number(fields[STAT.threads]) > 1,
    cpuSeconds: ticks / TICKS_A_SECOND,
    hasCode: fields[STAT.codeStart] !== "0",
    environmentBytes: Number(fields[STAT.environmentEnd]) - Number(fields[STAT.environmentStart]),
  };
}

/**
 * Each entry ends in a zero byte. It is empty where the judge may not read it, and undefined if an exec or an exit
 * hid some or all of it just now.
 */
export function environmentOf({ pid, hasCode, environmentBytes }: ProcessFacts): string | undefined {
  // The first thread has none once it has ended, though others may run on.
  const thread = threadsOf(pid).find((other) => other !== pid) ?? pid;
  const environment = read(`${pid}/task/${thread}/environ`);
  const isNotYetSet = !hasCode && environment === "";
  const isCutShort = Buffer.byteLength(environment) < environmentBytes;
  return isNotYetSet || isCutShort ? undefined : environment;
}

/** What a process holds in memory now, and the most that it has held. Shared pages count whole. */
export function residentKilobytes(pid: number): { now: number; peak: number } {
  const status = read(`${pid}/status`);
  return { now: field(status, "VmRSS"), peak: field(status, "VmHWM") };
}

/** What a process holds in memory, with each shared page divided among those that share it. */
export function apportionedKilobytes(pid: number): number {
  return field(read(`${pid}/smaps_rollup`), "Pss");
}

/** Whether any of its threads runs, or waits for a core or the disk. */
export function isBusy(pid: number): boolean {
  const states = threadsOf(pid).map((thread) => statFields(`${pid}/task/${thread}/stat`)[STAT.state]);
  // A process that has just gone was running, in order to end.
  return states.length === 0 || states.includes("R") || states.includes("D");
}

function threadsOf(pid: number): number[] {
  try {
    return fs.readdirSync(`/proc/${pid}/task`).map(Number);
  } catch {
    return [];
  }
}

/** Those after the name, which may hold any character. */
function statFields(path: string): string[] {
  const stat = read(path);
  return stat.slice(stat.lastIndexOf(")") + 2).split(" ");
}

function field(text: string, name: string): number {
  return Number(new RegExp(`^${name}:\\s*(\\d+)`, "m").exec(text)?.[1] ?? 0);
}

/** A process may end at any moment, and its files with it. */
function read(path: string): string {
  try {
    return fs.readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}
