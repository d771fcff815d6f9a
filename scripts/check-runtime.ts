// Runs the three packaged zips under AWS's own runtime client, against a loopback Runtime API.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { join, resolve } from "node:path";
import { json } from "node:stream/consumers";
import type { APIGatewayProxyResult, SQSBatchResponse } from "aws-lambda";
import { startLocalAws } from "./local/aws.ts";
import { httpApiEvent } from "./local/events.ts";
import { listenOnLoopback, temporaryFolder } from "./local/machine.ts";
import { packageService } from "./local/package.ts";

const runtimeClient = installRuntimeClient();
const unpackedZips = temporaryFolder();
await packageService(unpackedZips);
const aws = await startLocalAws(0, 30);
await checkApi();
await checkBatch();
await aws.stop();
console.log("All three zips ran under the runtime client.");

async function checkApi(): Promise<void> {
  const body = readFileSync("test/samples/1.in", "utf8");
  const solved = await invoke<APIGatewayProxyResult>("api", httpApiEvent({ body }));
  assert.equal(JSON.parse(solved.body).difference, 10);
  const listed = await invoke<APIGatewayProxyResult>("api", httpApiEvent({ method: "GET", path: "/tables" }));
  assert.equal(JSON.parse(listed.body).length, 25);
}

async function checkBatch(): Promise<void> {
  await aws.put("cases/vectors.jsonl", readFileSync("test/vectors.jsonl"));
  assert.deepEqual(await invoke("dispatch", {}), { queued: 1, finished: 0, skipped: 0 });
  assert.equal(await aws.deliver((event) => invoke<SQSBatchResponse>("worker", event)), 1);
  assert.deepEqual(await invoke("dispatch", {}), { queued: 0, finished: 1, skipped: 0 });
}

/** It compiles native code, with cmake and g++, so it is installed here and not as a dev dependency. Gives its path. */
function installRuntimeClient(): string {
  const folder = resolve("node_modules/.cache/runtime-client");
  const command = join(folder, "node_modules/.bin/aws-lambda-ric");
  if (existsSync(command)) return command;
  mkdirSync(folder, { recursive: true });
  const manifest = { dependencies: { "aws-lambda-ric": "4.0.2" }, allowScripts: { "aws-lambda-ric": true } };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  execFileSync("npm", ["install", "--prefix", folder], { stdio: "inherit" });
  return command;
}

/** One cold start and one invocation. */
async function invoke<Reply>(name: string, event: object): Promise<Reply> {
  const outcome = Promise.withResolvers<unknown>();
  const runtimeApi = runtimeApiFor(name, event, outcome);
  const runtimeUrl = await listenOnLoopback(runtimeApi);
  const root = join(unpackedZips, name);
  const env = {
    ...aws.environment,
    AWS_LAMBDA_RUNTIME_API: new URL(runtimeUrl).host,
    AWS_LAMBDA_FUNCTION_NAME: name,
    AWS_LAMBDA_FUNCTION_VERSION: "$LATEST",
    AWS_LAMBDA_FUNCTION_MEMORY_SIZE: "1769",
    AWS_LAMBDA_LOG_GROUP_NAME: name,
    AWS_LAMBDA_LOG_STREAM_NAME: name,
    LAMBDA_TASK_ROOT: root,
    _HANDLER: `dist/lambda/${name}.handler`,
  };
  const client = spawn(process.execPath, [runtimeClient], { cwd: root, env, stdio: "inherit" });
  client.on("exit", (status, signal) =>
    outcome.reject(new Error(`the runtime client exited with ${status ?? signal}`)),
  );
  try {
    return (await outcome.promise) as Reply;
  } finally {
    client.kill("SIGKILL");
    runtimeApi.close().closeAllConnections();
  }
}

/** The client GETs its next event, and POSTs a response or an error. Its second GET is left waiting, as in Lambda. */
function runtimeApiFor(name: string, event: object, outcome: PromiseWithResolvers<unknown>): Server {
  let isDelivered = false;
  return createServer(async (request, response) => {
    if (request.method === "POST") {
      const body = await json(request);
      response.writeHead(202, { "Content-Type": "application/json" }).end("{}");
      if (request.url?.endsWith("/response")) outcome.resolve(body);
      else outcome.reject(new Error(`${name} reported ${JSON.stringify(body)}`));
    } else if (!isDelivered) {
      isDelivered = true;
      const headers = {
        "Content-Type": "application/json",
        "Lambda-Runtime-Aws-Request-Id": "request-1",
        "Lambda-Runtime-Deadline-Ms": Date.now() + 60_000,
        "Lambda-Runtime-Invoked-Function-Arn": `arn:aws:lambda:us-east-1:000000000000:function:${name}`,
      };
      response.writeHead(200, headers).end(JSON.stringify(event));
    }
  });
}
