import { unavailable } from "../../core/errors.ts";
import { solve } from "../../core/solve.ts";
import { readCase } from "../../input/read.ts";
import { fs } from "../../io/files.ts";
import { renderSvg } from "../../render/svg.ts";
import { renderText } from "../../render/terminal.ts";
import { readCaseFile } from "../case-file.ts";
import { command, usage } from "../command.ts";
import { NEGATIVE_VERDICT, raiseStatus } from "../status.ts";
import { buildingStore } from "../table-store.ts";
import { output, tell, wantsColour } from "../terminal.ts";

export const solveCommand = command({
  name: "solve",
  operands: "[FILE]",
  mostOperands: 1,
  summary: "Print the least difference. Reads standard input without FILE.",
  flags: {
    json: { help: "Print the whole result." },
    explain: { help: "Draw the result." },
    svg: { value: "FILE", help: "Save a picture (- for standard output)." },
  },
  details: `Input
  "rows columns k", Alice's rows, then Cindy's; or {"k": 1, "alice": [[...]], "cindy": [[...]]}.
`,
  async run(flags, operands) {
    const printsSvg = flags.svg === "-";
    if ([flags.json, flags.explain, printsSvg].filter(Boolean).length > 1) {
      throw usage("choose one of --json, --explain and --svg -");
    }
    // In `--svg 1.in`, a forgotten picture name would cost the user the case.
    if (flags.svg && !printsSvg && holdsOtherData(flags.svg)) {
      throw usage(`--svg will not overwrite ${flags.svg}, which is not a picture`);
    }
    const problem = readCase(readCaseFile(operands[0]));
    const result = await solve(problem, buildingStore(flags));

    if (printsSvg) output(renderSvg(problem, result));
    else if (flags.json) output(`${JSON.stringify(result)}\n`);
    else if (flags.explain) output(renderText(problem, result, wantsColour()));
    else output(`${result.difference}\n`);
    if (flags.svg !== undefined && !printsSvg) save(flags.svg, renderSvg(problem, result));

    if (problem.expected !== undefined && problem.expected !== result.difference) {
      tell(`mondridalgo: mismatch: the input expects ${problem.expected}, and the answer is ${result.difference}`);
      raiseStatus(NEGATIVE_VERDICT);
    }
  },
});

function holdsOtherData(file: string): boolean {
  if (/\.svg$/i.test(file) || !fs.existsSync(file)) return false;
  const stats = fs.statSync(file);
  return stats.isFile() && stats.size > 0;
}

function save(file: string, svg: string): void {
  try {
    fs.writeFileSync(file, svg);
  } catch (error) {
    throw unavailable(`write ${file}`, error);
  }
}
