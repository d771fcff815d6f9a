// Finds the processes that a program has started, to measure them and to kill them.

import { spawnSync } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { ON_WINDOWS } from "./path.ts";
import {
  allProcesses,
  apportionedKilobytes,
  environmentOf,
  factsOf,
  isBusy,
  type ProcessFacts,
  residentKilobytes,
} from "./proc.ts";

/** That of the kernel's threads, and of processes that came into a container from outside. */
const NO_SESSION = 0;

/** A tree that is still in doubt after this many searches is not called empty. */
const MOST_SEARCHES = 500;

/** The usual doubt is another run that has just ended, which the next search settles. An exec needs a pause. */
const SEARCHES_WITHOUT_PAUSE = 5;

export interface Usage {
  readonly cpuSeconds: number;
  readonly kilobytes: number;
  /** Whether no thread runs, or waits for a core or the disk. */
  readonly asleep: boolean;
}

interface TreeSearch {
  /** The leader's descendants, with those that have ended and are not yet collected. */
  readonly members: ProcessFacts[];
  /** Processes go on while they are read, so one that forks or execs just then can hide from a search. */
  readonly mayHaveMissed: boolean;
}

/** Every process that the leader of a new session starts. */
export class ProcessTree {
  readonly #leader: number | undefined;
  readonly #mark: string;
  /** Processes that are surely none of the leader's, and are not read again. */
  readonly #strangers: Set<number>;
  /** Processes that are surely the leader's. */
  readonly #known = new Set<number>();
  /** Processes that an earlier search found ended. */
  readonly #ended = new Set<number>();
  #hasLeaderEnded = false;

  /** `mark` is an entry of the leader's environment. It gives away an orphan that has left the session. */
  constructor(leader: number | undefined, mark: string, olderProcesses: readonly number[]) {
    this.#leader = leader;
    this.#mark = `${mark}\0`;
    this.#strangers = new Set(olderProcesses);
  }

  /** Shared pages take time to apportion, so that is done only where the plain sum passes `enoughKilobytes`. */
  usage(enoughKilobytes: number): Usage {
    const { members } = this.#search();
    const living = members.filter(({ alive }) => alive);
    const resident = living.map(({ pid }) => residentKilobytes(pid));
    const highestPeak = Math.max(0, ...resident.map(({ peak }) => peak));
    const crowded = sum(resident.map(({ now }) => now)) > enoughKilobytes;
    const together = crowded ? sum(living.map(({ pid }) => apportionedKilobytes(pid))) : 0;
    return {
      cpuSeconds: sum(members.map(({ cpuSeconds }) => cpuSeconds)),
      kilobytes: Math.max(highestPeak, together),
      asleep: living.length > 0 && !living.some(({ pid }) => isBusy(pid)),
    };
  }

  noteLeaderEnded(): void {
    this.#hasLeaderEnded = true;
  }

  /** Whether the leader is surely alone. */
  async isEmpty(): Promise<boolean> {
    for (let searches = 1; searches <= MOST_SEARCHES; searches++) {
      const { members, mayHaveMissed } = this.#search();
      if (members.length > 0) return false;
      if (!mayHaveMissed) return true;
      if (searches >= SEARCHES_WITHOUT_PAUSE) await pause(1);
    }
    return false;
  }

  /** Kills the leader too. Tells whether any other may still be alive, so that this must be done again. */
  kill(): boolean {
    const { members, mayHaveMissed } = this.#search();
    const living = members.filter(({ alive }) => alive);
    for (const { pid } of living) kill(pid);
    if (!this.#leader) return false;
    if (!ON_WINDOWS) kill(-this.#leader);
    // Windows has no process groups, and soon gives the number of a process that has ended to another.
    else if (!this.#hasLeaderEnded)
      spawnSync("taskkill", ["/pid", String(this.#leader), "/t", "/f"], { stdio: "ignore" });
    return living.length > 0 || mayHaveMissed;
  }

  /**
   * Spares the leader, which has yet to tell how the run ended. Its own child, the program or GNU time, is spared while
   * any deeper process lives, so that it can collect those and they leave no zombies. Tells whether any was killed.
   */
  killFollowers(): boolean {
    const living = this.#search().members.filter(({ alive }) => alive);
    const deeper = living.filter(({ parent }) => parent !== this.#leader);
    const followers = deeper.length > 0 ? deeper : living;
    for (const { pid } of followers) kill(pid);
    return followers.length > 0;
  }

  #search(): TreeSearch {
    const pids = allProcesses();
    this.#forgetAllBut(new Set(pids));
    const members: ProcessFacts[] = [];
    let mayHaveMissed = false;
    for (const pid of pids) {
      if (pid === this.#leader || this.#strangers.has(pid)) continue;
      const facts = factsOf(pid);
      const descends = facts && this.#descends(facts);
      if (descends === "cannot tell") mayHaveMissed = true;
      if (facts && descends === "yes") {
        this.#known.add(pid);
        members.push(facts);
      }
      // One that has just ended may have left a child that came too late for the list.
      const hasJustEnded = !facts?.alive && !this.#ended.has(pid);
      if (hasJustEnded && !this.#strangers.has(pid)) {
        this.#ended.add(pid);
        mayHaveMissed = true;
      }
    }
    return { members, mayHaveMissed };
  }

  /** The number of a process that has ended may be given to another. */
  #forgetAllBut(present: ReadonlySet<number>): void {
    for (const pids of [this.#known, this.#strangers, this.#ended]) {
      for (const pid of pids) if (!present.has(pid)) pids.delete(pid);
    }
  }

  /** Whether a process is one of the leader's. Notes it as a stranger if none of its children can be either. */
  #descends(facts: ProcessFacts): "yes" | "no" | "cannot tell" {
    const { pid, parent, session, alive } = facts;
    if (session === this.#leader || parent === this.#leader) return "yes";
    if (this.#known.has(pid) || this.#known.has(parent)) return "yes";
    // No process can join a stranger's session.
    if (session === NO_SESSION || this.#strangers.has(session)) {
      this.#strangers.add(pid);
      return "no";
    }
    // A zombie has no environment to go by, and can do no harm.
    if (!alive) return "no";
    const environment = environmentOf(facts);
    if (environment === undefined) return "cannot tell";
    if (environment.includes(this.#mark)) return "yes";
    // An empty one may only be closed to the judge, as that of a set-user-ID program is.
    if (environment !== "") this.#strangers.add(pid);
    return "no";
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}
