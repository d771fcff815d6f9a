// Tries the three uses on a deployed stage, with a line for each, and removes what it made.
import { hasCode, messageOf } from "../../src/core/errors.ts";
import { printable, shortened } from "../../src/core/words.ts";
import type { AwsAccess } from "../deploy/tool.ts";
import { Api } from "./api.ts";
import { tryBatch } from "./batch-step.ts";
import { ScratchBucket } from "./bucket.ts";
import { FunctionFault } from "./fault.ts";
import { tryRequests } from "./request-step.ts";
import { deployedName, findStage, type Stage } from "./stage.ts";
import type { SmokeRun, Step } from "./step.ts";
import { tryTable } from "./table-step.ts";
import { LIMITS, type Limits } from "./waits.ts";

const STEPS: Record<string, Step> = { request: tryRequests, batch: tryBatch, table: tryTable };

/** As the command line's. */
const STATUS = { passed: 0, failed: 1, usage: 2, outside: 3 };

/** A message may quote a reply, which can be a whole page. */
const MOST_MESSAGE_CHARS = 400;

interface SmokeOptions {
  print(line: string): void;
  /** Its reason is printed for each step that it ends. */
  readonly interrupted: AbortSignal;
  readonly limits?: Limits;
}

/** Gives the exit status. */
export async function smoke(access: AwsAccess, stackName: string, options: SmokeOptions): Promise<number> {
  const { print, interrupted, limits = LIMITS } = options;
  let stage: Stage;
  try {
    stage = await findStage(access, stackName);
  } catch (error) {
    const isUsage = hasCode(error, "usage");
    const reason = isUsage ? messageOf(error) : `cannot read ${stackName} in ${access.region}: ${messageOf(error)}`;
    print(line("FAILED", "stage", reason));
    return isUsage ? STATUS.usage : STATUS.outside;
  }
  print(`${stackName} in ${access.region}: ${stage.apiUrl} and s3://${stage.bucketName}`);

  const bucket = new ScratchBucket(stage, limits.s3);
  // An AbortSignal.timeout that only AbortSignal.any refers to may be collected as garbage, and then never fires.
  const timeUp = new AbortController();
  const timer = setTimeout(() => timeUp.abort(new Error(`the run's ${limits.steps / 1000} s are up`)), limits.steps);
  const stop = AbortSignal.any([interrupted, timeUp.signal]);
  const run = { stage, api: new Api(stage, limits, stop), bucket, limits, stop };
  const passes: boolean[] = [];
  for (const [name, step] of Object.entries(STEPS)) passes.push(await runStep(name, step, run, print));
  clearTimeout(timer);

  const leftovers = await bucket.removeAll();
  for (const reason of leftovers) print(line("FAILED", "cleanup", reason));
  return passes.every(Boolean) && leftovers.length === 0 ? STATUS.passed : STATUS.failed;
}

/** Prints the step's line, and tells whether it passed. The steps do not depend on each other. */
async function runStep(name: string, step: Step, run: SmokeRun, print: SmokeOptions["print"]): Promise<boolean> {
  try {
    run.stop.throwIfAborted();
    print(line("ok", name, await step(run)));
    return true;
  } catch (error) {
    const cause = run.stop.aborted ? run.stop.reason : error;
    print(line("FAILED", name, messageOf(cause)));
    if (cause instanceof FunctionFault) {
      print(line("", "", `Read the log /aws/lambda/${deployedName(run.stage, cause.functionName)}`));
    }
    return false;
  }
}

function line(outcome: string, step: string, message: string): string {
  return outcome.padEnd(8) + step.padEnd(9) + printable(shortened(message, MOST_MESSAGE_CHARS));
}
