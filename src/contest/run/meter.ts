import type { Limits } from "./limits.ts";
import { HAS_PROC } from "./proc.ts";
import type { ProcessTree } from "./process-tree.ts";

export const SAMPLE_MS = 10;
const SAMPLE_SECONDS = SAMPLE_MS / 1000;

/** After a longer gap between two samples, the judge must have been suspended or starved. */
const LONGEST_WATCHED_SECONDS = 0.1;

/** What the kernel counted for a program that has ended. */
export interface ExactUsage {
  readonly kilobytes: number;
  readonly cpuSeconds: number;
}

export function nowInSeconds(): number {
  return performance.now() / 1000;
}

/**
 * Charges a program for the time that it computes or sleeps, but not for the time that it waits for
 * a core, so that a loaded machine does not make it slow.
 */
export class Meter {
  readonly #tree: ProcessTree;
  readonly #limits: Limits;
  #sampledAt = nowInSeconds();
  /** The clock's seconds, as those in which the judge took samples and those in which it did not. */
  #watched = 0;
  #unwatched = 0;
  #computing = 0;
  #sleeping = 0;
  #wasAsleep = false;
  #kilobytes = 0;

  constructor(tree: ProcessTree, limits: Limits) {
    this.#tree = tree;
    this.#limits = limits;
  }

  sample(): void {
    const { cpuSeconds, kilobytes, asleep } = this.#tree.usage(this.#limits.megabytes * 1024);
    const gap = this.#advance();
    // A late sample says little about the time before it, unless the one before agrees.
    if (asleep) this.#sleeping += this.#wasAsleep ? gap : Math.min(gap, SAMPLE_SECONDS);
    this.#wasAsleep = asleep;
    this.#computing = Math.max(this.#computing, cpuSeconds);
    this.#kilobytes = Math.max(this.#kilobytes, kilobytes);
  }

  /** Without the kernel's figures, it is taken to have computed until one more sample was due. */
  finish(exact: ExactUsage | undefined): void {
    const gap = this.#advance();
    if (!exact) {
      this.#computing += Math.min(gap, SAMPLE_SECONDS);
      return;
    }
    this.#computing = Math.max(this.#computing, exact.cpuSeconds);
    this.#kilobytes = Math.max(this.#kilobytes, exact.kilobytes);
  }

  /** Threads that work side by side, such as the JVM's, never make it more than the clock's. */
  get seconds(): number {
    const clock = this.#watched + this.#unwatched;
    return HAS_PROC ? Math.min(clock, this.#computing + this.#sleeping) : clock;
  }

  /** Whether what it did while the judge was not watching could put it on either side of the time limit. */
  get isInDoubt(): boolean {
    const least = Math.min(this.seconds, this.#watched);
    const most = this.seconds + this.#unwatched;
    return least <= this.#limits.seconds && this.#limits.seconds < most;
  }

  get slept(): boolean {
    return this.#sleeping > 4 * this.#computing;
  }

  get megabytes(): number {
    return this.#kilobytes / 1024;
  }

  excess(): "time" | "memory" | undefined {
    const { seconds, megabytes } = this.#limits;
    if (this.megabytes > megabytes) return "memory";
    // A program can be stuck in a way that is neither computing nor sleeping.
    const isStuck = this.#watched > 20 * seconds + 30;
    return this.seconds > seconds || isStuck ? "time" : undefined;
  }

  /** Moves the clock on, and gives the seconds since the last sample. */
  #advance(): number {
    const now = nowInSeconds();
    const gap = now - this.#sampledAt;
    this.#sampledAt = now;
    if (gap > LONGEST_WATCHED_SECONDS) this.#unwatched += gap;
    else this.#watched += gap;
    return gap;
  }
}
