import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listenOnLoopback } from "../../scripts/local/machine.ts";
import { COMMANDS } from "../../src/cli/all-commands.ts";
import { samples, small } from "../support/cases.ts";
import { CLI, scratch, start } from "../support/processes.ts";
import { BUCKET_URL, startStack } from "../support/stack.ts";

const { text, answer } = samples[0];
const mismatch = JSON.stringify({ ...small, expected: 2 });
const table = (name) => readFileSync(`tables/${name}.bin`);

/** For each command, work that goes on after its first output, and that changes something or ends in a verdict. */
const WORK = {
  solve: { args: "a.json --svg cut.svg", files: { "a.json": mismatch }, status: 1 },
  judge: { args: `--save failures --subtask 1 -- echo 77`, status: 1 },
  generate: { args: "--out My-Tests --format kattis", status: 0 },
  validate: { args: ".", files: { "1.in": text, "1.out": `${answer}\n`, "2.in": text, "2.out": "77\n" }, status: 1 },
  verify: { args: "1.in --path 0,0 --svg cut.svg", files: { "1.in": text }, status: 1 },
  batch: { args: BUCKET_URL, objects: { "cases/a.in": text, "cases/b.in": text, "cases/c.json": mismatch }, status: 1 },
  "tables build": { args: "--out built", status: 0 },
  "tables list": { args: "--tables .", files: { "2x2.bin": table("2x2"), "2x3.bin": "damaged" }, status: 0 },
  "tables check": { args: "--tables .", files: { "2x2.bin": table("2x2"), "2x3.bin": "damaged" }, status: 1 },
  "tables publish": { args: `${BUCKET_URL} --tables ${resolve("tables")}`, objects: {}, status: 0 },
};

/** All that a run leaves, but for its standard output. */
async function outcomeOf(name, isClosed) {
  const { args, files, objects } = WORK[name];
  const cwd = scratch(files);
  const stack = objects && (await startStack());
  for (const [key, body] of Object.entries(objects ?? {})) await stack.aws.put(key, body);
  const { child, ended } = start(process.execPath, [CLI, ...`${name} ${args}`.split(" ")], { cwd, env: stack?.env });
  if (isClosed) child.stdout.destroy();
  const { status, stdout, stderr } = await ended;
  expect(stdout === "").toBe(isClosed);
  return { status, stderr, files: readdirSync(cwd, { recursive: true }).sort(), keys: await stack?.keys("") };
}

const endingCommands = COMMANDS.map(({ name }) => name).filter((name) => name !== "serve");

test.each(endingCommands)("a closed pipe only silences %s", async (name) => {
  expect(WORK, "a new command needs its work listed here").toHaveProperty([name]);
  const heard = await outcomeOf(name, false);
  expect(heard.status).toBe(WORK[name].status);
  expect(await outcomeOf(name, true)).toEqual(heard);
});

test("a closed pipe only silences serve", async () => {
  // It cannot tell us which port it picked.
  const finder = createServer();
  await listenOnLoopback(finder);
  const { port } = finder.address();
  await once(finder.close(), "close");

  const server = start(process.execPath, [CLI, "serve", "--port", String(port)]);
  onTestFinished(() => server.stop());
  server.child.stdout.destroy();
  const status = async () => (await fetch(`http://127.0.0.1:${port}/health`)).status;
  await expect.poll(status, { timeout: 60_000 }).toBe(200);
  expect([await status(), server.output.stderr]).toEqual([200, ""]);
});
