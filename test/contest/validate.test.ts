import { expect, test } from "vitest";
import { validate } from "../../src/contest/validate.ts";
import { fileOf, tables } from "../support/batch.ts";
import { jsonLines, samples } from "../support/cases.ts";
import { cli, scratch } from "../support/processes.ts";

const text = "2 2 2\n1 4\n-5 -7\n5 0\n-6 -3\n";
const RATING = "an integer from -1000000000 to 1000000000";

async function faultOf(content, answer, subtask) {
  const answers = answer === undefined ? [] : [fileOf("1.out", answer)];
  const { fault } = await validate({ file: fileOf("1.in", content), answers }, tables, subtask);
  return fault && `${fault.file}:${fault.line}:${fault.column} ${fault.detail}`;
}

test.each([
  ["2 2 2", "\ufeff2 2 2", "1:1 expected an integer from 2 to 6, found a byte-order mark"],
  ["2 2 2", "7 2 2", '1:1 expected an integer from 2 to 6, found "7"'],
  ["2 2 2", "2 2 7", '1:5 expected an integer from 1 to 6, found "7"'],
  ["\n", "\r\n", "1:6 expected a line feed, found a carriage return"],
  ["1 4", "1  4", `2:3 expected ${RATING}, found a space`],
  ["1 4", "1\t4", "2:2 expected a space, found a tab"],
  ["1 4", "1 4 ", "2:4 expected a line feed, found a space"],
  ["1 4", "1\n4", "2:2 expected a space, found a line feed"],
  ["1 4", "+1 4", `2:1 expected ${RATING}, found "+1"`],
  ["1 4", "1 04", '2:3 expected an integer without a leading zero or -0, found "04"'],
  ["5 0", "5 -0", '4:3 expected an integer without a leading zero or -0, found "-0"'],
  ["1 4", "1 4.0", '2:4 expected a line feed, found ".0"'],
  ["1 4", "1 -1000000001", `2:3 expected ${RATING}, found "-1000000001"`],
  ["-3\n", "-3", "5:6 expected a line feed, found the end of the file"],
  ["-3\n", "-3\n\n", "6:1 expected the end of the file, found a line feed"],
  ["-3\n", `-3\n${text}`, '6:1 expected the end of the file, found "2"'],
])("%j written as %j is a fault", async (right, wrong, fault) => {
  expect(await faultOf(text.replace(right, wrong))).toBe(`1.in:${fault}`);
});

test.each([
  ["1\n", undefined],
  ["2\n", '1.out:1:1 expected the answer 1, found "2"'],
  ["1", "1.out:1:2 expected a line feed, found the end of the file"],
])("the answer file %j", async (answer, fault) => expect(await faultOf(text, answer)).toBe(fault));

test("a subtask's limits are held to", async () => {
  expect(await faultOf(text, undefined, 2)).toBeUndefined();
  expect(await faultOf(text, undefined, 1)).toBe('1.in:1:1 expected the limits of subtask 1 (k = 1), found "2 2 2"');
});

test("the command gives a line a test, and status 1 for a faulty one", async () => {
  const cwd = scratch({ "1.in": samples[0].text, "1.out": "10\n", "2.in": text, "3.in": text.trim() });
  expect(await cli("validate .", { cwd })).toEqual({
    status: 1,
    stdout: [
      "ok      1.in: subtasks 1, 2, 5; answer right\n",
      "ok      2.in: subtasks 2, 3, 4, 5; no answer file\n",
      "faulty  3.in: line 5, column 6: expected a line feed, found the end of the file\n",
    ].join(""),
    stderr: "3 tests: 2 valid (1 without an answer file), 1 faulty\n",
  });
  const { status, stdout } = await cli("validate 1.in --json", { cwd });
  expect([status, jsonLines(stdout)]).toEqual([
    0,
    [{ source: "1.in", valid: true, subtasks: [1, 2, 5], answers: ["1.out"] }],
  ]);
  expect((await cli("validate .", { cwd: scratch() })).status).toBe(2);
});
