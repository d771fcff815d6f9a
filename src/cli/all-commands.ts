import { closest } from "fastest-levenshtein";
import { VERSION } from "../core/version.ts";
import { alternatives, quote } from "../core/words.ts";
import { fs } from "../io/files.ts";
import { type Arguments, type Command, invoke, parseArguments, usage } from "./command.ts";
import { batchCommand } from "./commands/batch.ts";
import { serveCommand } from "./commands/serve.ts";
import { solveCommand } from "./commands/solve.ts";
import { tablesCommands } from "./commands/tables.ts";
import { verifyCommand } from "./commands/verify.ts";
import { helpOn, overview } from "./help.ts";
import { runToEnd } from "./status.ts";
import { output } from "./terminal.ts";

/** Each imports what is slow to load only when it runs. */
const COMMANDS: readonly Command[] = [solveCommand, verifyCommand, batchCommand, ...tablesCommands, serveCommand];

export function runCommandLine(args: string[]): void {
  runToEnd(() => {
    // Flags may come before the command's name, so the name is found with every command's flags.
    const { values, words } = parseArguments(args, Object.assign({}, ...COMMANDS.map(({ flags }) => flags)));
    const family = COMMANDS.filter(({ name }) => name.split(" ")[0] === words[0]);
    const named = family.find(({ name }) => name.split(" ").every((word, index) => word === words[index]));
    if (values.help) return output(family.length > 0 ? helpOn(named ? [named] : family) : overview(COMMANDS));
    if (values.version) return output(`${VERSION}\n`);
    if (named) return invoke(named, { values, words: words.slice(named.name.split(" ").length) });
    if (family.length === 0) return solveOrHint({ values, words });
    const actions = alternatives(family.map(({ name }) => name.split(" ")[1]!));
    throw usage(`expected ${actions} after ${words[0]}, found ${words[1] ? quote(words[1]) : "nothing"}`);
  });
}

function solveOrHint(given: Arguments): Promise<void> | void {
  const [word = ""] = given.words;
  if (!/^[a-z]{2,}$/i.test(word) || fs.existsSync(word)) return invoke(solveCommand, given);
  // "check" is nearest to "tables check", and "tabels" to "tables".
  const near = closest(
    word.toLowerCase(),
    COMMANDS.flatMap(({ name }) => name.split(" ")),
  );
  const meant = COMMANDS.find(({ name }) => name.endsWith(` ${near}`))?.name ?? near;
  throw usage(`cannot read ${word}: no such file or command; the nearest command is ${meant}`);
}
