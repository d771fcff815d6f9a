import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { cli, scratch } from "./processes.ts";

/** Counts towards every subtask, and its answer is 0. */
export const ZEROS = "2 2 1\n0 0\n0 0\n0 0\n0 0\n";

export const has = (tool) => !spawnSync(tool, ["version"], { stdio: "ignore" }).error;

/** Whatever the judge starts has the temporary folder in its environment. */
export function processesOf(temporary) {
  return readdirSync("/proc").filter((pid) => {
    try {
      return Number(pid) > 0 && readFileSync(`/proc/${pid}/environ`, "utf8").includes(`TMPDIR=${temporary}/`);
    } catch {
      return false;
    }
  });
}

export function expectNothingLeft(temporary) {
  expect(readdirSync(temporary)).toEqual([]);
  if (process.platform === "linux") expect(processesOf(temporary)).toEqual([]);
}

/** Runs the judge in a folder that holds `files` and zeros.in, and checks that it leaves nothing behind. */
export async function judge(args, files = {}, env = {}) {
  const [cwd, temporary] = [scratch({ "zeros.in": ZEROS, ...files }), scratch()];
  const ended = await cli(["judge", ...args], { cwd, env: { TMPDIR: temporary, ...env } });
  expectNothingLeft(temporary);
  return { ...ended, cwd, report: args.includes("--json") && ended.stdout ? JSON.parse(ended.stdout) : undefined };
}

/** Judges one file on zeros.in. */
export function judgeFile(name, source, ...flags) {
  return judge(["--json", "--tests", "zeros.in", ...flags, "--", name], { [name]: source });
}
