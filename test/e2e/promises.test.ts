// What released programs and stored files rely on. The files in test/frozen are never regenerated.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { jsonLines } from "../support/cases.ts";
import { cli } from "../support/processes.ts";
import { BUCKET_URL, startStack } from "../support/stack.ts";

test("the package exports these names and no others", async () => {
  expect(Object.keys(await import("../../dist/lib/index.js")).sort()).toEqual([
    "MondridalgoError",
    "parse",
    "render",
    "solve",
    "solveSync",
    "verify",
  ]);
  const types = readFileSync("dist/types/index.d.ts", "utf8").matchAll(/export (?:type \{ (.*) \}|interface (\w+))/g);
  expect([...types].map(([, names, name]) => names ?? name).join(", ")).toBe(
    "Case, ColouringVerdict, Path, Problem, Ranking, Result, Verdict, Options",
  );
  expect(Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)).toEqual([".", "./package.json"]);
});

test("version 1 tables are read whole", async () => {
  const tables = "--tables test/frozen/bucket/tables";
  expect((await cli(`tables check ${tables}`)).status).toBe(0);
  expect(JSON.parse((await cli(`tables list --json ${tables}`)).stdout)).toEqual([
    { rows: 3, cols: 3, counts: [4, 20, 36, 48, 52], complete: true },
    { rows: 8, cols: 8, counts: [14, 210, 1386], complete: false },
  ]);
});

test("a bucket that version 1 evaluated counts as finished, and its fields keep their meaning", async () => {
  const { aws, env, dispatch, outputOf } = await startStack();
  for (const entry of readdirSync("test/frozen/bucket", { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) await aws.put(relative("test/frozen/bucket", path), readFileSync(path));
  }
  expect(await dispatch.invoke()).toMatchObject({ queued: 0, finished: 3 });
  expect(jsonLines((await cli(`batch ${BUCKET_URL} --status --json`, { env })).stdout)).toMatchObject([
    { source: "cases/broken.jsonl.gz", status: "failed", error: { code: "unreadable" } },
    { source: "cases/mixed.jsonl", status: "done", cases: 4, solved: 3, matched: 1, mismatched: 1, errors: 1 },
    { source: "cases/sample.in", status: "done", matched: 1 },
  ]);

  const stored = await outputOf("mixed.jsonl");
  await cli(`batch ${BUCKET_URL} --force`, { env });
  // The wording of an error is not promised.
  const lines = stored.lines.map(({ error, ...line }) => (error ? { ...line, error: { code: error.code } } : line));
  expect(await outputOf("mixed.jsonl")).toMatchObject({ summary: stored.summary, lines });
});
