import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { awsEnvironment } from "./aws.ts";
import { listenOnLoopback } from "./machine.ts";

export const SERVERLESS = "node_modules/serverless/bin/serverless.js";

/** Runs `serverless package`, and unpacks each zip into `folder/<function>`. Gives the template. */
export async function packageService(folder: string, parameters: string[] = []): Promise<unknown> {
  const output = join(folder, "package");
  const parameterFlags = parameters.flatMap((parameter) => ["--param", parameter]);
  await runWithoutAws(["package", "--package", output, ...parameterFlags]);
  for (const name of ["api", "dispatch", "worker"]) unpack(join(output, `${name}.zip`), join(folder, name));
  return JSON.parse(readFileSync(join(output, "cloudformation-template-update-stack.json"), "utf8"));
}

/** Any call that the tool makes goes to a loopback server, which refuses it. */
async function runWithoutAws(args: string[]): Promise<void> {
  const refuser = createServer((_, response) => response.writeHead(403).end());
  const url = await listenOnLoopback(refuser);
  const env = { ...process.env, ...awsEnvironment(url) };
  await promisify(execFile)(process.execPath, [SERVERLESS, ...args], { env }).finally(() => refuser.close());
}

function unpack(zip: string, folder: string): void {
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(zip)))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
}
