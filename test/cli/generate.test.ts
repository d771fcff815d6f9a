import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeNewFiles } from "../../src/io/new-files.ts";
import { cli, scratch } from "../support/processes.ts";

const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

test("writes pairs of files and nothing else, and no other seed replaces them", async () => {
  const out = join(scratch(), "new", "tests");
  expect((await cli(["generate", "--out", out])).status).toBe(0);
  const written = contents(out);
  const inputs = Object.keys(written).filter((name) => name.endsWith(".in"));
  expect(inputs.length).toBeGreaterThan(100);
  expect(Object.keys(written)).toEqual(inputs.flatMap((name) => [name, name.replace(/in$/, "out")]));

  const other = await cli(["generate", "--out", out, "--seed", "2"]);
  expect(other).toMatchObject({ status: 2, stderr: expect.stringMatching(/will not overwrite.*Name a new folder/) });
  expect(contents(out)).toEqual(written);
});

test.each([["generate"], ["generate --out s3://bucket"], ["generate --out x --seed 1.5"]])(
  "%s is refused",
  async (args) => {
    const cwd = scratch();
    expect((await cli(args, { cwd })).status).toBe(2);
    expect(readdirSync(cwd)).toEqual([]);
  },
);

const FILES = new Map([
  ["a", "1\n"],
  ["b", "2\n"],
  ["c", { linkTo: "a" }],
]);

test("writing again restores what is missing, and leaves the user's other files", () => {
  const folder = scratch({ notes: "mine" });
  writeNewFiles(folder, FILES);
  rmSync(join(folder, "b"));
  writeNewFiles(folder, FILES);
  expect(contents(folder)).toEqual({ a: "1\n", b: "2\n", c: "1\n", notes: "mine" });
});

test.each([
  ["an edited file", { b: "3\n" }],
  ["a folder", { "b/inner": "" }],
  ["a file in a link's place", { c: "1\n" }],
])("nothing is written where %s is in the way", (_, files) => {
  const folder = scratch(files);
  expect(() => writeNewFiles(folder, FILES)).toThrow(/will not overwrite/);
  expect(readdirSync(folder)).toHaveLength(1);
});

test("nothing is written through a link, or where a file stands for a folder", () => {
  const folder = scratch({ file: "" });
  symlinkSync("elsewhere", join(folder, "b"));
  expect(() => writeNewFiles(folder, FILES)).toThrow(/will not overwrite/);
  expect(() => writeNewFiles(join(folder, "file"), FILES)).toThrow(/a file stands where a folder must go/);
  expect(readdirSync(folder)).toEqual(["b", "file"]);
});

test("writes a Kattis package whose links lead to its tests, and tells of a name that Kattis refuses", async () => {
  const out = join(scratch(), "My-Problem");
  const { status, stderr } = await cli(["generate", "--out", out, "--format", "kattis"]);
  expect(status).toBe(0);
  expect(stderr).toContain("Rename the folder");
  const [first, last] = [1, 5].map((group) => contents(join(out, `data/secret/group${group}`)));
  expect(Object.keys(first).length).toBeGreaterThan(20);
  expect(last).toMatchObject({ ...first, "testdata.yaml": expect.any(String) });
});
