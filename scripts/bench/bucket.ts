// The command line on a bucket that is far away, and on large inputs, each beside release 1.2.0.
import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer, request } from "node:http";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { CompleteMultipartUploadCommand, CreateMultipartUploadCommand, UploadPartCommand } from "@aws-sdk/client-s3";
import { awsEnvironment, BUCKET, startLocalAws } from "../local/aws.ts";
import { listenOnLoopback } from "../local/machine.ts";
import { CLI, FOLDER, PEAK_PROBE, peakMegabytes, problems, report } from "./measure.ts";

/** The last commit that made one call at a time. */
const RELEASE = "b6a3415";
/** On a busy machine, a longer one keeps computing from counting as round trips. */
const ROUND_TRIP_MS = Number(process.env.ROUND_TRIP_MS ?? 100);
const LARGE_INPUTS = 16;
const LARGE_BYTES = 100e6;
const PART_BYTES = 6e6;
const BUCKET_URL = `s3://${BUCKET}`;

type Aws = Awaited<ReturnType<typeof startLocalAws>>;
type Contenders = readonly { readonly name: string; readonly cli: string }[];

export async function bucket(): Promise<void> {
  console.log(`  A round trip takes ${ROUND_TRIP_MS} ms.`);
  const contenders = [
    { name: RELEASE, cli: buildRelease() },
    { name: "now", cli: CLI },
  ];
  for (const inputs of [48, 200]) await smallInputs(contenders, inputs);
  await tables(contenders);
  await largeInputs(contenders);
}

/** Gives the path of its command line. */
function buildRelease(): string {
  const cwd = join(FOLDER, RELEASE);
  mkdirSync(cwd);
  execFileSync("git", ["archive", "--output", join(cwd, "source.tar"), RELEASE]);
  execFileSync("tar", ["-xf", "source.tar"], { cwd });
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  execFileSync(process.execPath, ["scripts/build.ts"], { cwd });
  return join(cwd, CLI);
}

async function smallInputs(contenders: Contenders, inputs: number): Promise<void> {
  for (const { name, cli } of contenders) {
    await withAws(async (aws) => {
      for (const [at, problem] of [...problems(inputs, 6)].entries()) {
        await aws.put(`cases/${at}.json`, JSON.stringify(problem));
      }
      for (const flags of cli === CLI ? [[], ["--results"]] : [[]]) {
        const { roundTrips, calls, lines } = await fromAfar(aws, cli, ["batch", BUCKET_URL, ...flags]);
        assert.equal(lines, inputs);
        const figures = `${(roundTrips / inputs).toFixed(2)} round trips an input, ${calls} calls in all`;
        report(`${inputs} one-case inputs, ${flags[0] ?? "a run"}, ${name}`, figures);
      }
    });
  }
}

async function tables(contenders: Contenders): Promise<void> {
  const commands = { publish: ["publish", BUCKET_URL], check: ["check", "--tables", BUCKET_URL] };
  for (const { name, cli } of contenders) {
    await withAws(async (aws) => {
      for (const [command, args] of Object.entries(commands)) {
        const { roundTrips, calls, lines } = await fromAfar(aws, cli, ["tables", ...args]);
        assert.equal(lines, 25);
        report(`25 tables, ${command}, ${name}`, `${roundTrips.toFixed(1)} round trips, ${calls} calls`);
      }
    });
  }
}

async function largeInputs(contenders: Contenders): Promise<void> {
  const block = Buffer.from([...problems(1000, 6)].map((problem) => `${JSON.stringify(problem)}\n`).join(""));
  const content = Buffer.concat(Array(Math.ceil(LARGE_BYTES / block.length)).fill(block));
  await withAws(async (aws) => {
    for (let at = 0; at < LARGE_INPUTS; at++) await putInParts(aws, `cases/${at}.jsonl`, content);
    const measure = async (name: string, cli: string, flags: string[]): Promise<void> => {
      const { seconds, megabytes } = await runCli(aws.endpoint, cli, ["batch", BUCKET_URL, ...flags], "/dev/null");
      report(`${LARGE_INPUTS} inputs of 100 MB, ${name}`, `${seconds.toFixed(1)} s, peak ${megabytes} MB`);
    };
    for (const { name, cli } of contenders) await measure(`a run, ${name}`, cli, ["--force"]);
    for (const format of ["jsonl", "csv"])
      await measure(`--results as ${format}`, CLI, ["--results", "--format", format]);
  });
}

/** The loopback server takes no body of this size in one piece. */
async function putInParts({ s3 }: Aws, Key: string, content: Buffer): Promise<void> {
  const { UploadId } = await s3.send(new CreateMultipartUploadCommand({ Bucket: BUCKET, Key }));
  const upload = { Bucket: BUCKET, Key, UploadId };
  const Parts = [];
  for (let at = 0; at < content.length; at += PART_BYTES) {
    const PartNumber = at / PART_BYTES + 1;
    const Body = content.subarray(at, at + PART_BYTES);
    const { ETag } = await s3.send(new UploadPartCommand({ ...upload, PartNumber, Body }));
    Parts.push({ ETag, PartNumber });
  }
  await s3.send(new CompleteMultipartUploadCommand({ ...upload, MultipartUpload: { Parts } }));
}

async function withAws(use: (aws: Aws) => Promise<void>): Promise<void> {
  const aws = await startLocalAws(0, 30);
  await use(aws).finally(() => aws.stop());
}

/** Runs a command through a proxy that delays each call. Its whole time counts, start-up and computing included. */
async function fromAfar(
  aws: Aws,
  cli: string,
  args: string[],
): Promise<Record<"roundTrips" | "calls" | "lines", number>> {
  let calls = 0;
  const proxy = createServer(async (incoming, outgoing) => {
    calls++;
    await sleep(ROUND_TRIP_MS);
    const { method, url: path, headers } = incoming;
    const upstream = request(aws.endpoint, { method, path, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode!, reply.headers)),
    );
    incoming.pipe(upstream);
  });
  const endpoint = await listenOnLoopback(proxy);
  const output = join(FOLDER, "bucket-output");
  const { seconds } = await runCli(endpoint, cli, args, output).finally(() => proxy.close());
  const lines = readFileSync(output, "utf8").split("\n").length - 1;
  return { roundTrips: (1000 * seconds) / ROUND_TRIP_MS, calls, lines };
}

/** The shell between keeps this process's memory out of the peak. */
async function runCli(
  endpoint: string,
  cli: string,
  args: string[],
  output: string,
): Promise<{ seconds: number; megabytes: number }> {
  const command = ["-c", '"$@" >"$0"; exit', output, process.execPath, "-r", PEAK_PROBE, cli, ...args];
  const env = { ...process.env, ...awsEnvironment(endpoint), MONDRIDALGO_TABLES: "" };
  const start = performance.now();
  await promisify(execFile)("bash", command, { env });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: peakMegabytes() };
}
