import type { Path, Problem } from "../../core/problem.ts";
import { verify } from "../../core/verify.ts";
import { decode } from "../../input/decode.ts";
import { looksLikeJson } from "../../input/json/syntax.ts";
import { readTextPath } from "../../input/path.ts";
import { readCase, readCaseWithPath } from "../../input/read.ts";
import { verdictText } from "../../render/common.ts";
import { readCaseFile } from "../case-file.ts";
import { command, usage } from "../command.ts";
import { NEGATIVE_VERDICT, raiseStatus } from "../status.ts";
import { buildingStore } from "../table-store.ts";
import { output } from "../terminal.ts";

export const verifyCommand = command({
  name: "verify",
  operands: "[FILE]",
  mostOperands: 1,
  summary: "Check a path and score it against the optimum.",
  flags: {
    path: { value: '"3,0 3,5"', help: "The path's start, corners and end. A JSON case may carry its own." },
    json: { help: "Print the whole verdict." },
  },
  async run(flags, operands) {
    const { problem, path } = read(readCaseFile(operands[0]), flags.path);
    const verdict = await verify(problem, { path }, buildingStore(flags));
    if (!verdict.valid) raiseStatus(NEGATIVE_VERDICT);
    output(`${flags.json ? JSON.stringify(verdict) : verdictText(verdict)}\n`);
  },
});

function read(bytes: Uint8Array, path: string | undefined): { problem: Problem; path: Path } {
  if (path !== undefined) return { problem: readCase(bytes), path: readTextPath(path) };
  if (looksLikeJson(decode(bytes))) return readCaseWithPath(bytes);
  throw usage('verify needs --path "3,0 3,5", or a JSON case with a "path"');
}
