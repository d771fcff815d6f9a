import fc from "fast-check";
import { expect, test } from "vitest";
import { linesOfFirstCase } from "../../../src/input/text/extent.ts";
import { problemsOf } from "../../support/cases.ts";
import { LAYOUTS, PLAIN } from "../../support/layouts.ts";

/** Splits as a caller does, which passes over blank lines between cases. */
function split(lines, isAwaited = true) {
  const slices = [];
  for (let at = 0; at < lines.length; ) {
    const length = lines[at].trim() ? linesOfFirstCase(lines.slice(at), true, isAwaited) : 1;
    slices.push(lines.slice(at, at + length));
    at += length;
  }
  return tidy(slices);
}
const tidy = (slices) => slices.map((lines) => lines.join("\n").trim()).filter(Boolean);

const side = fc.integer({ min: 2, max: 4 });
const sizes = fc.tuple(side, side, fc.integer({ min: 1, max: 6 }));
const ratedBy = (rating) =>
  sizes.chain(([rows, cols, k]) => {
    const grid = fc.array(fc.array(fc.noBias(rating), { minLength: cols, maxLength: cols }), {
      minLength: rows,
      maxLength: rows,
    });
    return fc.record({ k: fc.constant(k), alice: grid, cindy: grid });
  });
const headerLike = ratedBy(fc.integer({ min: 1, max: 4 }));
const large = ratedBy(fc.integer({ min: 100, max: 999 }));
const anyProblem = fc.oneof(
  headerLike,
  sizes.chain((size) => problemsOf(...size)),
);
const three = (problem) => fc.array(problem, { minLength: 3, maxLength: 3 });

const titled = (lines, at) => [`Case ${at + 1}:`, ...lines];
const sampled = (lines, at) => [`Sample Input ${at + 1}`, ...lines, `Sample Output ${at + 1}`, "4"];
const dressings = fc.constantFrom((lines) => lines, titled, sampled);

const atEnd = (change) => (lines) => [...lines.slice(0, -1), ...change(lines.at(-1))];
const SPOILS = {
  "a missing row": atEnd(() => []),
  "an extra row": atEnd((line) => [line, line]),
  "a missing number": atEnd((line) => [line.replace(/[ ,]?\d+$/, "")]),
  "an extra number": atEnd((line) => [`${line}${line.includes(",") ? "," : " "}500`]),
  "a bad cell": atEnd((line) => [`${line}x`]),
  "a bad header": ([header, ...rest]) => [header.replace(/\d/, "0"), ...rest],
  "no header": (lines) => lines.slice(1),
  "an early end": (lines) => lines.slice(0, Math.min(3, lines.length - 1)),
  garbage: () => ["12 zz 7 ? 9"],
};

test.each(Object.entries(LAYOUTS))("whole cases as %s are told apart", (_, write) => {
  fc.assert(
    fc.property(three(anyProblem), dressings, (problems, dress) => {
      const cases = problems.map((problem, at) => dress(write(problem), at));
      expect(split(cases.flat())).toEqual(tidy(cases));
    }),
    { numRuns: 8 },
  );
});

test.each(Object.entries(SPOILS))("a case with %s costs one slice, alone or among others", (_, spoil) => {
  const names = [
    "contest text",
    "CSV",
    "a label above each grid",
    "names and values",
    "row and column labels",
    "side by side",
  ];
  fc.assert(
    fc.property(three(large), fc.constantFrom(...names), dressings, fc.nat(1), (problems, name, dress, broken) => {
      const cases = problems.map(LAYOUTS[name]).map((lines, at) => dress(at === broken ? spoil(lines) : lines, at));
      expect(split(cases.flat())).toEqual(tidy(cases));
      expect(split(cases[broken])).toHaveLength(1);
    }),
    { numRuns: 60 },
  );
});

test("more lines never change an answer", () => {
  const writers = fc.constantFrom(...Object.values(LAYOUTS), ...Object.values(PLAIN));
  const spoils = fc.constantFrom((lines) => lines, ...Object.values(SPOILS));
  fc.assert(
    fc.property(three(fc.tuple(anyProblem, writers, spoils, dressings)), (parts) => {
      const lines = parts.flatMap(([problem, write, spoil, dress], at) => dress(spoil(write(problem)), at));
      fc.pre(lines.length > 0);
      const final = linesOfFirstCase(lines, true);
      expect(final >= 1 && final <= lines.length).toBe(true);
      const answers = lines.map((_, at) => linesOfFirstCase(lines.slice(0, at + 1), false));
      expect(answers.filter((answer) => answer !== undefined && answer !== final)).toEqual([]);
    }),
    { numRuns: 80 },
  );
});

const square = "2 2 1\n1 2\n3 4\n5 6\n7 8";
const narrow = "2 3 1\n2 2 1\n3 3 2\n2 3 1\n4 4 4";
const line = square.replaceAll("\n", " ");

test.each([
  ["a missing row among rows that look like headers", [narrow, "2 3 2\n1 2 3\n3 2 1\n2 2 2", narrow, narrow]],
  ["an extra row that looks like a header", [`${narrow}\n3 3 1`, narrow, narrow]],
  ["a short row that looks like a header", ["2 4 1\n2 3 1\n1 2 3 4\n1 2 3 4\n1 2 3 4", square]],
  ["an extra number that may be a side", [`${square}\n4`, square, square]],
  ["a header alone", [square, "3 3 1", square]],
  ["two broken cases in a row", [square, "2 2 1\n1 2\n3 4", "2 2 0\n1 2\n3 4\n5 6\n7 8", square]],
  ["boards beyond the limits", Array(3).fill(`2 9 1${"\n1 2 3 4 5 6 7 8 9".repeat(4)}`)],
  ["broken lines among whole ones", [line, "2 2 1 1 2", line, `${line} 9`, line.slice(0, -2), line]],
  [
    "cases in different layouts",
    [square, line, "k=1 r=2 c=2\n1,2\n3,4\n5,6\n7,8", square.replaceAll(" ", "\n"), square],
  ],
  [
    "answers and notes",
    [`${square}\nOutput 4`, `${square}\nOutput\n4`, `Input\n${square}\nAnswer: 4\nCut 2 rows from 3 columns.`],
  ],
  [
    "a sample table",
    [`Sample Input 1\tSample Output 1\n${square}\n4`, `Sample Input 2\tSample Output 2\n${square}\n4`],
  ],
  ["titles with numbers", [`2026-01-05\n${square}`, `Round 2 of 2026\n${square}`, `rows=2 cols=2 k=1\n${square}`]],
  ["a title that has lost its case", [`Case 1\n${square}`, "Case 2"]],
  ["a header that is too small for its rows", [`${square}\n1 2\n3 4\n5 6\n7 8`]],
  ["an answer below a line that was taken at once", [line, "Output 4", line]],
])("%s", (_, cases) => expect(split(cases.join("\n").split("\n"))).toEqual(cases));

test("a case on one line needs no look-ahead, unless nobody waits for it", () => {
  expect(linesOfFirstCase([line], false)).toBe(1);
  expect(linesOfFirstCase([line.slice(0, -2)], false)).toBeUndefined();
  expect(split([line, "Output 4", line], false)).toEqual([`${line}\nOutput 4`, line]);
});
