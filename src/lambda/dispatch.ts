import { overlongDetail, plan } from "../bucket/plan.ts";
import { enqueue } from "../bucket/queue.ts";
import { count } from "../core/words.ts";
import { Bucket } from "../io/bucket.ts";
import { log } from "../io/stdio.ts";
import { required } from "./environment.ts";

/** Queues every unfinished input. It throws if the queue would not take one, which sets off the alarm. */
export async function handler(): Promise<{ queued: number; finished: number; skipped: number }> {
  const { jobs, skipped, overlong } = await plan(new Bucket(`s3://${required("MONDRIDALGO_BUCKET")}`));
  for (const key of overlong) log({ level: "WARN", message: overlongDetail(key) });
  const pending = jobs.filter(({ finished }) => !finished).map(({ job }) => job);
  const failures = await enqueue(required("MONDRIDALGO_QUEUE_URL"), pending);

  const outcome = {
    queued: pending.length - failures.length,
    finished: jobs.length - pending.length,
    skipped: skipped + overlong.length,
  };
  log({ level: "INFO", message: "dispatched", ...outcome });
  if (failures.length > 0) throw new Error(`${count(failures.length, "input")} could not be queued: ${failures[0]}`);
  return outcome;
}
