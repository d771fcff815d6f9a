import { setTimeout as sleep } from "node:timers/promises";
import { SendMessageBatchCommand, SQSClient } from "@aws-sdk/client-sqs";
import { messageOf } from "../core/errors.ts";
import { escapeChar } from "../core/words.ts";
import { awsTimeouts } from "../io/aws-settings.ts";
import type { Job } from "./plan.ts";

/** The most that SQS takes in one call. */
const BATCH_SIZE = 10;
const SENDERS = 8;
const ATTEMPTS = 4;

const client = new SQSClient({ requestHandler: awsTimeouts() });

/** Queues all that it can, and returns why each of the other jobs was not queued. */
export async function enqueue(queueUrl: string, jobs: readonly Job[]): Promise<string[]> {
  const failures: string[] = [];
  let next = 0;
  const sender = async (): Promise<void> => {
    while (next < jobs.length) {
      next += BATCH_SIZE;
      failures.push(...(await sendBatch(queueUrl, jobs.slice(next - BATCH_SIZE, next))));
    }
  };
  await Promise.all(Array.from({ length: SENDERS }, sender));
  return failures;
}

/** A batch send can succeed while rejecting some entries, and the SDK does not retry those. */
async function sendBatch(QueueUrl: string, jobs: readonly Job[]): Promise<string[]> {
  let Entries = jobs.map((job, index) => ({ Id: String(index), MessageBody: asciiJson(job) }));
  try {
    for (let attempt = 1; ; attempt++) {
      const { Failed = [] } = await client.send(new SendMessageBatchCommand({ QueueUrl, Entries }));
      if (Failed.length === 0 || attempt === ATTEMPTS) return Failed.map(({ Code }) => Code ?? "rejected");
      Entries = Entries.filter(({ Id }) => Failed.some((failure) => failure.Id === Id));
      await sleep(50 * 2 ** attempt);
    }
  } catch (error) {
    return Entries.map(() => messageOf(error));
  }
}

/** S3 allows characters in a key that SQS refuses in a message. */
function asciiJson(job: Job): string {
  return JSON.stringify(job).replace(/[^ -~]/g, escapeChar);
}
