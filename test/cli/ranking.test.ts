import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, solve, verify } from "../../src/index.ts";
import { samples, small } from "../support/cases.ts";
import { cli, scratch } from "../support/processes.ts";

const { file, text } = samples[3];
const problem = parse(text);
const STRIPE = "AAAAA/AAAAA/AAAAA/CCCCC";

test("--top prints a table, and goes with --json and --explain", async () => {
  const ranking = await solve(problem, { top: 3 });
  expect(JSON.parse((await cli(`${file} --top 3 --json`)).stdout)).toEqual(ranking);
  const { stdout } = await cli(`${file} --top 3`);
  const rows = stdout.split("\n").map((line) => line.trim().split(/ {2,}/));
  expect(rows[0]).toEqual(["Rank", "Difference", "Cuts", "Alice", "Cindy", "Path"]);
  expect(rows.slice(1, 4).map((row) => row[5])).toEqual(ranking.top.map(({ path }) => path.join(" ")));
  expect((await cli(`${file} --top 3 --explain`)).stdout).toBe(`${(await cli(`${file} --explain`)).stdout}\n${stdout}`);
});

test.each([
  [80, ""],
  [50, "50"],
])("--explain fits %i columns where COLUMNS is %j", async (width, COLUMNS) => {
  const grid = Array(6).fill(Array(6).fill(-1e9));
  const { stdout } = await cli("--explain", {
    input: JSON.stringify({ k: 6, alice: grid, cindy: grid }),
    env: { COLUMNS },
  });
  const widest = Math.max(...stdout.split("\n").map((line) => line.length));
  expect(widest).toBeLessThanOrEqual(width);
  expect(widest).toBeGreaterThan(width - 12);
});

test("verify ranks a colouring, from the flag or from the case", async () => {
  const verdict = await verify(problem, { owners: STRIPE });
  expect(await cli(`verify ${file} --owners ${STRIPE}`)).toEqual({
    status: 0,
    stdout: "Valid, but the optimum is 0. Difference 10 with 1 cut: Alice 52, Cindy 42.\n",
    stderr: `Rank ${verdict.rank}: of 1,223 partitions, ${verdict.rank - 1} are better.\n`,
  });
  const input = JSON.stringify({ ...problem, owners: STRIPE.split("/") });
  expect(JSON.parse((await cli("verify --json", { input })).stdout)).toEqual(verdict);
  const both = await cli(["verify", file, "--json", "--owners", STRIPE, "--path", "1,0 1,5"]);
  expect(JSON.parse(both.stdout).path).toEqual([
    [1, 0],
    [1, 5],
  ]);
});

test("verify draws the user's own pieces, and marks where a path breaks", async () => {
  const picture = join(scratch(), "own.svg");
  const own = await cli(["verify", file, "--path", "3,0 3,5", "--explain", "--svg", picture]);
  expect(own).toMatchObject({ status: 0, stdout: expect.stringMatching(/^3 ╺━+╸$/m) });
  expect(readFileSync(picture, "utf8")).toContain(STRIPE.replaceAll("/", ", "));
  const broken = ["verify", file, "--path", "3,0 3,2"];
  expect(await cli([...broken, "--explain"])).toMatchObject({ status: 1, stdout: expect.stringMatching(/^3 ╺━+✗/m) });
  expect(await cli([...broken, "--svg", "-"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('class="fault"'),
  });
});

test.each([
  ["--top 0", "from 1 up to 1000 for --top"],
  ["--top 1001", "from 1 up to 1000 for --top"],
  ["--top 3 --svg -", "no room for --top"],
  ["verify --owners AC/CX", 'row 2, column 2 of the owners: expected A or C, found "X"'],
  ["verify --owners AC/C", "row 2 of the owners: expected 2 letters, as in the case, found 1"],
  ["verify --owners AC", "expected 2 rows of owners"],
  ["verify --owners AC/CC --json --explain", "choose one"],
])("%s is bad input", async (args, detail) => {
  expect(await cli(args, { input: JSON.stringify(small) })).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(detail),
  });
});

test("an expected answer of NaN, as Python writes a missing one, is no answer", async () => {
  const withExpected = (expected) => ({ input: JSON.stringify(small).replace(/}$/, `, "expected": ${expected}}`) });
  expect(await cli("", withExpected("NaN"))).toEqual({ status: 0, stdout: "1\n", stderr: "" });
  expect((await cli("", withExpected("Infinity"))).status).toBe(2);
});
