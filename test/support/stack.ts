import { DeleteObjectCommand, GetObjectCommand, paginateListObjectsV2 } from "@aws-sdk/client-s3";
import { ReceiveMessageCommand } from "@aws-sdk/client-sqs";
import { onTestFinished } from "vitest";
import { awsEnvironment, BUCKET, startLocalAws } from "../../scripts/local/aws.ts";
import { jsonLines } from "./cases.ts";
import { lambda } from "./processes.ts";
import { startProxy } from "./proxy.ts";

export const BUCKET_URL = `s3://${BUCKET}`;

/** The built functions against fauxqs through a proxy. A failed message comes back at once. */
export async function startStack({ timeoutMs = 5000 } = {}) {
  const aws = await startLocalAws(0, 0);
  onTestFinished(() => aws.stop());
  const proxy = await startProxy(aws.endpoint);
  const env = {
    ...aws.environment,
    ...awsEnvironment(proxy.url),
    MONDRIDALGO_QUEUE_URL: aws.queueUrl.replace(aws.endpoint, proxy.url),
    MONDRIDALGO_AWS_TIMEOUT_MS: String(timeoutMs),
  };
  const dispatch = lambda("dispatch", env);
  const worker = lambda("worker", env);

  const keys = async (Prefix) => {
    const found = [];
    for await (const page of paginateListObjectsV2({ client: aws.s3 }, { Bucket: BUCKET, Prefix })) {
      found.push(...(page.Contents ?? []).map(({ Key }) => Key));
    }
    return found;
  };
  const get = async (Key) =>
    (await aws.s3.send(new GetObjectCommand({ Bucket: BUCKET, Key }))).Body.transformToString();
  const remove = (Key) => aws.s3.send(new DeleteObjectCommand({ Bucket: BUCKET, Key }));
  /** What the one version of an input has under results/. */
  const outputOf = async (name) => {
    const found = await keys(`results/${name}/`);
    const read = (ending) => {
      const matching = found.filter((key) => key.endsWith(ending));
      if (matching.length > 1) throw new Error(`${name} has several versions`);
      return matching[0] && get(matching[0]);
    };
    const [results, summary] = [await read("results.jsonl"), await read("summary.json")];
    return { results, lines: results && jsonLines(results), summary: summary && JSON.parse(summary) };
  };
  /** Changes fields of the one lease, which must hold no results yet. */
  const editLease = async (change) => {
    const [key] = await keys("work/inputs/");
    const lease = JSON.parse(await get(key));
    await aws.put(key, `${JSON.stringify({ ...lease, ...change(lease) })}\n`);
  };
  /** What the queue holds, as an event. The messages stay in it. */
  const peek = async (QueueUrl = aws.queueUrl) => {
    const { Messages = [] } = await aws.sqs.send(new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10 }));
    return { Records: Messages.map(({ MessageId, Body }) => ({ messageId: MessageId, body: Body })) };
  };
  /** `time` is what each invocation gets. */
  const drain = async (time) => {
    while (await aws.deliver((event) => worker.invoke(event, time)));
  };
  const tickAndDrain = async () => {
    const outcome = await dispatch.invoke();
    await drain();
    return outcome;
  };
  return { aws, proxy, env, dispatch, worker, keys, get, remove, outputOf, editLease, peek, drain, tickAndDrain };
}
