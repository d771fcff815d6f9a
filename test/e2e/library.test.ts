import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MondridalgoError, parse, render, solve, verify } from "../../src/index.ts";
import { small, stripe, thrownBy } from "../support/cases.ts";
import { run, scratch } from "../support/processes.ts";

test("the README's example prints what it says, from the built package", async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync("README.md", "utf8"));
  const promised = [...example.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  expect(promised.length).toBeGreaterThan(1);
  expect(await run(process.execPath, ["--input-type=module", "-e", example])).toEqual({
    status: 0,
    stdout: promised.join(""),
    stderr: "",
  });
});

test.each([
  [{ ...small, k: 1.5 }, '/k: expected an integer, found the fraction "1.5"'],
  [
    {
      ...small,
      cindy: [
        [1, 2],
        [3, NaN],
      ],
    },
    '/cindy/1/1: expected an integer, found "NaN"',
  ],
  [{ ...small, alice: [[1, 2], [3]] }, "/alice/1: expected 2 ratings"],
  [{ ...small, k: 1n }, "expected a problem of plain numbers and arrays"],
  [undefined, "expected a problem of plain numbers and arrays"],
])("a bad problem is refused (%#)", async (problem, message) => {
  for (const call of [() => solve(problem), () => verify(problem, [])]) {
    await expect(call()).rejects.toThrow(MondridalgoError);
    await expect(call()).rejects.toThrow(message);
  }
});

test("other bad arguments are refused too", async () => {
  const result = await solve(small);
  await expect(
    verify(small, [
      [0.5, 0],
      [1, 2],
    ]),
  ).rejects.toMatchObject({ place: { pointer: "/path/0/0" } });
  expect(thrownBy(() => parse(small)).code).toBe("unreadable");
  expect(thrownBy(() => render(small, result, "png")).code).toBe("usage");
  expect(thrownBy(() => render(stripe(3, 3, 1), result)).code).toBe("usage");
});

test("the tables option is used before a table is built", async () => {
  await expect(solve(stripe(7, 7, 2), { tables: scratch({ "7x7.bin": "" }) })).rejects.toMatchObject({
    code: "damaged_table",
  });
});
