import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import {
  expectNothingLeft,
  has,
  judge,
  judgeFile,
  processesOf,
  trialOf,
  withProgram,
  ZERO_TEST,
  ZEROS,
} from "../../support/judging.ts";
import { CLI, scratch, start } from "../../support/processes.ts";

const onLinux = process.platform === "linux";
const script = (body, ...flags) => judgeFile("a.sh", body, ...flags);
const verdictOf = async (body, limits) => (await trialOf({ "a.sh": body }, limits)).verdict;
const hog = (megabytes) => `python3 -c 'x = b"a" * (${megabytes} << 20)'`;

describe("a program is accepted if it", () => {
  test.each([
    ["ignores its input", "echo 0"],
    ["closes its input", "exec <&-; echo 0"],
    ["puts white space around the number", String.raw`printf '\n\t 0 \r\n\n'`],
    ["opens its streams by name", "cat /dev/stdin > /dev/stderr; echo 0 > /dev/stdout"],
    ["writes much to standard error", "head -c 20000000 /dev/zero >&2; echo 0"],
    ["leaves a child that holds its output open", "sleep 60 & echo 0"],
    ["leaves a temporary file", "mktemp >&2; echo 0"],
  ])("%s", async (_, body) => {
    expect(await verdictOf(body)).toBe("AC");
  });

  test.runIf(onLinux)("leaves an orphan in a session of its own", async () => {
    expect(await verdictOf("(setsid sleep 60 &); sleep 0.1; echo 0")).toBe("AC");
  });

  test.runIf(has("g++"))("recurses deeply", async () => {
    const source = `#include <cstdio>
      int down(int n) { volatile char frame[1000]; frame[0] = 0; return n ? down(n - 1) + frame[0] : 0; }
      int main() { printf("%d", down(50000)); }`;
    expect((await trialOf({ "deep.cpp": source })).verdict).toBe("AC");
  });
});

describe("a program fails if it", () => {
  test.each([
    ["spins", "while :; do :; done", { verdict: "TLE" }],
    ["sleeps", "sleep 60; echo 0", { verdict: "TLE", ...(onLinux && { cause: { code: "waiting" } }) }],
    ["answers, and then ignores signals", "trap '' TERM INT; echo 0; exec >&-; sleep 60", { verdict: "TLE" }],
    ["floods standard error", "timeout 60 yes >&2", { verdict: "TLE" }],
  ])("%s", async (_, body, failure) => {
    expect(await script(body, "--time-limit", "0.2")).toMatchObject({ status: 1, report: { score: 0, failure } });
  });

  test.each([
    ["ends with a status", "echo 0; echo why >&2; exit 3", { verdict: "RE", crash: "status 3", stderr: "why\n" }],
    ["is ended by a signal", "kill -SEGV $$", { verdict: "RE", crash: "SIGSEGV" }],
    ["floods its output", "yes 0 | head -c 50000000", { verdict: "WA", cause: { code: "too_much_output" } }],
    ["prints nothing", "true", { verdict: "WA", cause: { code: "no_output" } }],
    ["prints a float", "echo 0.0", { verdict: "WA", cause: { code: "not_an_integer" } }],
    ["prints a power", "echo 0e+10", { verdict: "WA", cause: { code: "not_an_integer" } }],
    ["prints words too", "echo answer: 0", { verdict: "WA", cause: { code: "extra_output" } }],
    ["prints two numbers", "echo 0 0", { verdict: "WA", cause: { code: "extra_output" } }],
    ["never prints the same twice", "echo $$", { verdict: "WA", cause: { code: "unsteady" } }],
  ])("%s", async (_, body, failure) => {
    expect(await script(body)).toMatchObject({ status: 1, report: { score: 0, failure } });
  });

  test.runIf(onLinux && has("python3")).each([
    ["is refused memory", "python3 -c 'raise MemoryError'"],
    ["takes too much memory in a child, briefly", `${hog(150)}; echo 0`],
    [
      "takes too much in two children together",
      `f() { python3 -c 'import time; x = b"a" * (40 << 20); time.sleep(600)'; }; f & f; echo 0`,
    ],
  ])("%s", async (_, body) => {
    expect(await verdictOf(body, { megabytes: 64, seconds: 600 })).toBe("MLE");
  });

  test.runIf(onLinux && has("gcc"))("recurses without end", async () => {
    const source =
      "int down(int n) { volatile int a[99]; a[0] = n; return down(n + 1) + a[0]; } int main() { return down(0); }";
    const { report } = await judgeFile("endless.c", source, "--memory-limit", "64");
    expect(report.failure).toMatchObject({ verdict: "RE", cause: { code: "stack_overflow" } });
  });
});

test.runIf(onLinux && has("python3"))("memory that a fork shares counts once", async () => {
  const source = `import os, time
x = b"a" * (60 << 20)
child = os.fork()
time.sleep(0.2)
if child: print(0)`;
  expect((await trialOf({ "fork.py": source }, { megabytes: 100 })).verdict).toBe("AC");
});

describe.runIf(onLinux && has("cc")).each(["native", "shell"])("one run after another, in the %s loop", (loop) => {
  const withScript = (source, use) =>
    withProgram(
      { "a.sh": source },
      (lent) => {
        expect(lent.program.nativeLoop).toBeDefined();
        return use(lent);
      },
      { inShell: loop === "shell" },
    );
  const withK = (k) => ({ ...ZERO_TEST, problem: { ...ZERO_TEST.problem, k } });

  test("no run changes anything for the next", async () => {
    const misdeeds = [
      ["prints more", "echo 123456 > /dev/stdout; echo why >&2", { verdict: "WA" }],
      ["leaves a file", ': > "$TMPDIR/mark"', { verdict: "WA" }],
      ["removes its folder", 'rm -r "$TMPDIR"', { verdict: "WA" }],
      ["leaves a child that prints later", "(sleep 0.05; echo 1) &", { verdict: "WA" }],
      ["leaves an orphan in a session of its own", "(setsid sh -c 'sleep 0.05; echo 1' &)", { verdict: "WA" }],
      ["crashes", "kill -ABRT $$", { crash: "SIGABRT" }],
      ["kills its own group", "kill -TERM 0", { crash: "SIGTERM" }],
      ["sleeps too long", "sleep 60", { verdict: "TLE" }],
    ];
    const branches = misdeeds.map(([, body], index) => `${index + 2}) ${body}\n;;`).join("\n");
    await withScript(
      `read r c k; case $k in\n${branches}\n*) sleep 0.1; ls "$TMPDIR"; echo 0;; esac`,
      async ({ tester }) => {
        for (const [index, [name, , first]] of misdeeds.entries()) {
          const seconds = first.verdict === "TLE" ? 0.2 : undefined;
          expect(await tester(withK(index + 2), seconds), `a run that ${name}`).toMatchObject(first);
          expect(await tester(withK(1)), `after a run that ${name}`).toMatchObject({
            verdict: "AC",
            output: "0\n",
            stderr: "",
            crash: undefined,
          });
        }
      },
    );
  });

  // /proc shows no environment during an exec, and its list lacks a child that was forked since.
  test.each([
    ["one exec after another", "env"],
    ["one fork after another", "setsid"],
  ])("an orphan ends with its run, though it is in %s", async (_, step) => {
    const orphan = `(setsid ${`${step} `.repeat(20)}sleep 60 &)`;
    await withScript(`${orphan}; sleep 0.002; echo "$TMPDIR"`, async ({ tester, temporary }) => {
      const folders = new Set();
      const before = processesOf(temporary);
      for (let round = 0; round < 40; round++) folders.add((await tester(ZERO_TEST)).output);
      expect(folders.size, "launchers, of which none may serve twice").toBe(40);
      expect(processesOf(temporary)).toEqual(before);
    });
  });

  test("a program is watched, though it leaves its session and its TMPDIR", async () => {
    await withScript("exec setsid env -i /bin/sleep 5", async ({ tester }) => {
      expect(await tester(ZERO_TEST, 0.2)).toMatchObject({ verdict: "TLE" });
    });
  });

  test("each gets its own input, from its start", async () => {
    await withScript("cat", async ({ tester }) => {
      for (const k of [1000, 1, 20]) expect((await tester(withK(k))).output).toBe(ZEROS.replace("1", k));
    });
  });

  test.runIf(has("time") && has("python3"))("each gets its own peak, and a status is no signal", async () => {
    await withScript(`read r c k; [ $k = 1 ] || ${hog(50)}; exit 139`, async ({ tester }) => {
      expect((await tester(withK(2))).megabytes).toBeGreaterThan(50);
      expect(await tester(withK(1))).toMatchObject({ megabytes: expect.closeTo(2, -1), crash: "status 139" });
    });
  });

  test("runs share a launcher, so that processes and files do not gather", async () => {
    await withScript('echo "$TMPDIR"', async ({ tester, temporary }) => {
      const present = () => [processesOf(temporary).length, readdirSync(temporary, { recursive: true }).length];
      const [processes, files] = present();
      const folders = new Set();
      for (let round = 0; round < 10; round++) {
        for (const { output } of await Promise.all([tester(ZERO_TEST), tester(ZERO_TEST)])) folders.add(output);
      }
      expect(folders.size).toBe(2);
      expect(present()).toEqual([processes + 2, files + 2 * 5]);
    });
  });
});

test.runIf(onLinux && has("gcc"))("an orphan ends with its run, though its first thread has ended", async () => {
  // It prints the orphan's number, once that has left the session and has only its second thread.
  const source = `#include <pthread.h>
    #include <stdio.h>
    #include <unistd.h>
    pthread_t first;
    int ready[2];
    void *linger(void *none) { pthread_join(first, 0); close(ready[1]); sleep(60); return none; }
    int main() {
      pipe(ready);
      int orphan = fork();
      pthread_t second;
      if (!orphan) setsid(), first = pthread_self(), pthread_create(&second, 0, linger, 0), pthread_exit(0);
      close(ready[1]);
      read(ready[0], &second, 1);
      printf("%d", orphan);
    }`;
  const { output } = await trialOf({ "a.c": source });
  expect(output).toMatch(/^\d+$/);
  const threads = existsSync(`/proc/${output}`) ? readdirSync(`/proc/${output}/task`) : [];
  expect(threads.filter((thread) => thread !== output)).toEqual([]);
});

test.runIf(onLinux)("without cc and GNU time, a signal is still named", async () => {
  const args = ["--json", "--tests", "zeros.in", "--", "/bin/sh", "-c", "kill -SEGV $$"];
  expect((await judge(args, {}, { PATH: "/nowhere" })).report.failure.crash).toBe("SIGSEGV");
});

test("a program's words reach the terminal as text", async () => {
  const files = { "a.sh": String.raw`printf '\033[2J\302\233'; printf '\033]0;title\007\r' >&2` };
  for (const flags of [[], ["--json"]]) {
    const { stdout } = await judge(["a.sh", "--tests", "zeros.in", ...flags], files);
    expect(stdout).toContain(String.raw`\u001b[2J\u009b`);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  }
});

describe.runIf(onLinux)("nothing is left", () => {
  const hang = '#!/bin/sh\nmktemp; setsid sleep 60 & : > "$STARTED"; sleep 60';

  test.each([
    ["SIGINT", "a.sh"],
    ["SIGTERM", "a.sh"],
    ["SIGHUP", "a.sh"],
    ["SIGINT", "a.cpp"],
  ])("after %s while it is busy with %s", async (signal, file) => {
    const [cwd, temporary] = [scratch({ "zeros.in": ZEROS, "a.sh": hang, "a.cpp": "", "g++": hang }), scratch()];
    await start("chmod", ["+x", "g++"], { cwd }).ended;
    const env = { TMPDIR: temporary, STARTED: join(cwd, "started"), PATH: `${cwd}:${process.env.PATH}` };
    const running = start(process.execPath, [CLI, "judge", file, "--tests", "zeros.in", "--time-limit", "60"], {
      cwd,
      env,
    });
    await vi.waitUntil(() => existsSync(env.STARTED), { timeout: 60_000 });
    expect(processesOf(temporary)).not.toEqual([]);
    expect(await running.stop(signal)).toMatchObject({ stdout: "", stderr: "" });
    expect(running.child.signalCode).toBe(signal);
    expectNothingLeft(temporary);
  });

  test("after its reader has gone, and the status still tells", async () => {
    const [cwd, temporary] = [scratch({ "zeros.in": ZEROS }), scratch()];
    const args = [CLI, "judge", "--tests", "zeros.in", "--", "echo", "1"];
    const running = start(process.execPath, args, { cwd, env: { TMPDIR: temporary } });
    running.child.stdout.destroy();
    expect(await running.ended).toMatchObject({ status: 1, stderr: "" });
    expectNothingLeft(temporary);
  });
});
