// The package as others take it in: by require, through a bundler, and through TypeScript.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BUCKET, startLocalAws } from "../../scripts/local/aws.ts";
import { CHROMIUM, launchChromium } from "../../scripts/local/chromium.ts";
import { SYSTEM_NODE } from "../../scripts/local/machine.ts";
import { parse, render, solve, verify } from "../../src/index.ts";
import { samples, stripe } from "../support/cases.ts";
import { run, scratch } from "../support/processes.ts";

const NAMES = "{ MondridalgoError, parse, render, solve, solveSync, verify }";
const BODY = `
const problem = parse(${JSON.stringify(samples[3].text)});
const result = solveSync(problem, { top: 3 });
const refusal = solve("text").catch((error) => error instanceof MondridalgoError && error.code);
Promise.all([result, verify(problem, result.path), render(problem, result), solve(${JSON.stringify(stripe(7, 7, 2))}), refusal])
  .then((all) => all, (error) => error.code)
  .then((all) => console.log(JSON.stringify(all)));`;

const project = mkdtempSync(join(tmpdir(), "mondridalgo-"));
const installed = join(project, "node_modules/mondridalgo");
let printed = "";

beforeAll(async () => {
  for (const path of ["package.json", "dist/lib", "dist/types", "dist/cli"])
    cpSync(path, join(installed, path), { recursive: true });
  writeFileSync(join(project, "import.mjs"), `import ${NAMES} from "mondridalgo";${BODY}`);
  writeFileSync(join(project, "require.cjs"), `const ${NAMES} = require("mondridalgo");${BODY}`);
  const problem = parse(samples[3].text);
  const result = await solve(problem, { top: 3 });
  printed = JSON.stringify([
    result,
    await verify(problem, result.path),
    render(problem, result),
    await solve(stripe(7, 7, 2)),
    "unreadable",
  ]);
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

const ENDINGS = { esm: "mjs", cjs: "cjs", iife: "js" };

/** Each gives the path of a bundle that lies far from any node_modules. */
const BUNDLERS = {
  async esbuild(entry, platform, format) {
    const outfile = join(scratch(), `bundle.${ENDINGS[format]}`);
    const { warnings } = await esbuild.build({
      entryPoints: [join(project, entry)],
      bundle: true,
      platform,
      format,
      outfile,
    });
    expect(warnings).toEqual([]);
    return outfile;
  },
  async Vite(entry, platform, format) {
    const outDir = scratch();
    const name = `bundle.${ENDINGS[format]}`;
    const warnings = [];
    await vite.build({
      root: project,
      configFile: false,
      logLevel: "warn",
      customLogger: { ...vite.createLogger("silent"), warn: (warning) => warnings.push(warning) },
      // Vite leaves every package out of a build for Node unless it is told not to.
      ssr: { noExternal: true },
      build: {
        outDir,
        emptyOutDir: false,
        ssr: platform === "node",
        lib: { entry, formats: [format === "esm" ? "es" : format], name: "program" },
        rolldownOptions: { output: { entryFileNames: name } },
      },
    });
    expect(warnings).toEqual([]);
    return join(outDir, name);
  },
};

const ran = (file, env) => run(SYSTEM_NODE, [file], { cwd: tmpdir(), env });

test.each(["import.mjs", "require.cjs"])("%s runs unbundled on the machine's Node", async (file) => {
  // Node 20.16 cannot require an ES module.
  const flag = "--no-experimental-require-module";
  const known = (await run(SYSTEM_NODE, [flag, "-e", "0"])).status === 0;
  expect(await ran(join(project, file), { NODE_OPTIONS: known ? flag : "" })).toEqual({
    status: 0,
    stdout: `${printed}\n`,
    stderr: "",
  });
});

test("package.json is exported, and an error is the same class by import and by require", async () => {
  const script = `import("mondridalgo").then(({ solve }) => solve(1)).catch((error) =>
    console.log(require("mondridalgo/package.json").name, error instanceof require("mondridalgo").MondridalgoError))`;
  expect((await run(SYSTEM_NODE, ["-e", script], { cwd: project })).stdout).toBe("mondridalgo true\n");
});

describe("bundled for Node", () => {
  let aws = null;
  beforeAll(async () => {
    aws = await startLocalAws(0, 0);
    await aws.put("tables/7x7.bin", "damaged");
  });
  afterAll(() => aws.stop());

  test.each([
    ["esbuild", "import.mjs", "esm"],
    ["esbuild", "import.mjs", "cjs"],
    ["esbuild", "require.cjs", "esm"],
    ["esbuild", "require.cjs", "cjs"],
    ["Vite", "import.mjs", "esm"],
    ["Vite", "import.mjs", "cjs"],
  ])("by %s from %s as %s, it runs and reaches its extra tables", async (bundler, entry, format) => {
    const bundle = await BUNDLERS[bundler](entry, "node", format);
    expect(await ran(bundle)).toEqual({ status: 0, stdout: `${printed}\n`, stderr: "" });
    for (const MONDRIDALGO_TABLES of [scratch({ "7x7.bin": "damaged" }), `s3://${BUCKET}`]) {
      expect((await ran(bundle, { ...aws.environment, MONDRIDALGO_TABLES })).stdout).toBe('"damaged_table"\n');
    }
  });
});

describe.runIf(CHROMIUM)("bundled for a browser", () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  test.each([
    ["esbuild", "import.mjs", "esm"],
    ["esbuild", "import.mjs", "cjs"],
    ["esbuild", "require.cjs", "iife"],
    ["Vite", "import.mjs", "esm"],
    ["Vite", "import.mjs", "cjs"],
  ])("by %s from %s as %s, it holds nothing of Node or AWS and runs in Chromium", async (bundler, entry, format) => {
    const bundle = await BUNDLERS[bundler](entry, "browser", format);
    expect(readdirSync(join(bundle, ".."))).toHaveLength(1);
    const content = readFileSync(bundle, "utf8");
    expect(content.match(/["'`]node:\w|\bprocess\.|\bBuffer\b|aws|AWS|[sS]3:/)).toBeNull();
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const message = page.waitForEvent("console");
    await page.addScriptTag({ content, type: format === "esm" ? "module" : "" });
    expect((await message).text()).toBe(printed);
  });
});

const TYPED = `
import { type Path, type Problem, type Verdict, parse, render, solve, solveSync, verify } from "mondridalgo";
const problem: Problem = parse("");
const path = [[1, 0], [1, 2]];
const typed = { k: 1, alice: [new Int32Array(2), new Float64Array(2)], cindy: problem.alice };
const optima: number = solveSync(typed, { top: 3 }).optima;
const best: Path = solveSync(problem).path;
const verdicts: Promise<Verdict>[] = [verify(problem, path), verify(problem, "1,0 1,2"), verify(typed, best), verify(problem, [])];
verify(problem, JSON.parse("")).then((verdict) => (verdict.valid ? verdict.rank : verdict.reason.cut));
verify(problem, { owners: ["AC", "CC"] }).then((verdict) => !verdict.valid && verdict.reason.code === "enclosed" && verdict.reason.cell);
solve(problem).then((result) => render(problem, result));
// @ts-expect-error only a ranking has it
solveSync(problem).top;
// @ts-expect-error a string is for parse
solve("2 2 1");`;

test.each([
  ["program.ts", "--module commonjs"],
  ["program.cts", "--module node16"],
  ["program.mts", "--module node16"],
  ["program.ts", "--module esnext --moduleResolution bundler"],
])("TypeScript 5 checks %s with %s", async (file, flags) => {
  writeFileSync(join(project, file), TYPED);
  const tsc = resolve("node_modules/@arethetypeswrong/core/node_modules/typescript/bin/tsc");
  const args = [tsc, "--strict", "--noEmit", "--lib", "es5", ...flags.split(" "), file];
  expect(await run(process.execPath, args, { cwd: project })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("publint and arethetypeswrong find nothing", async () => {
  // Packing the copy runs no build.
  const { scripts, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  writeFileSync(join(installed, "package.json"), JSON.stringify(manifest));
  const { stdout } = await run("npm", ["pack", "--silent", "--pack-destination", project], { cwd: installed });
  const tarball = join(project, stdout.trim());
  for (const [tool, ...args] of [
    ["publint", "run", tarball, "--strict"],
    ["attw", tarball, "--no-definitely-typed"],
  ]) {
    const report = await run(resolve("node_modules/.bin", tool), args);
    expect(report.status, report.stdout + report.stderr).toBe(0);
  }
});
