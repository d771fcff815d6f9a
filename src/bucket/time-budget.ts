import { performance } from "node:perf_hooks";
import { MondridalgoError } from "../core/errors.ts";

/** The rest of the time is kept for abandoning the upload and writing the summary. */
const USABLE_SHARE = 0.9;

/** One invocation's time, shared by the jobs that it was given. */
export class TimeBudget {
  readonly #usableMs: number;
  readonly #deadline: number;

  constructor(remainingMs: number) {
    this.#usableMs = remainingMs * USABLE_SHARE;
    this.#deadline = performance.now() + this.#usableMs;
  }

  /**
   * Returns a check that throws once time is up. The fault is the job's own, and lasting, only if it
   * spent most of the time computing. Time lost to S3 or to earlier jobs may not be lost next time.
   */
  startJob(): () => void {
    const start = performance.eventLoopUtilization();
    return () => {
      if (performance.now() < this.#deadline) return;
      if (performance.eventLoopUtilization(start).active < this.#usableMs / 2) {
        throw new MondridalgoError("unavailable", "ran out of time while waiting on S3 or behind other inputs");
      }
      throw new MondridalgoError(
        "out_of_time",
        "the input is more work than the worker's time allows; split it, or run: mondridalgo batch s3://BUCKET --force",
      );
    };
  }
}
