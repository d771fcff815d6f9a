import { type Command, type Flags, SHARED_FLAGS } from "./command.ts";

const COLUMN = 30;

const ENDING = `Options for every command
${flagLines(SHARED_FLAGS)}
Exit status
  0 fine, 1 a negative verdict, 2 bad input or usage, 3 a fault outside (S3, disk).
`;

export function overview(commands: readonly Command[]): string {
  const lines = commands.map((command) => entry(synopsis(command), command.summary, 40));
  return `Cuts a grid rated by two people into the two fairest pieces.

Commands (solve where none is named; mondridalgo COMMAND --help tells more)
${lines.join("")}
${ENDING}`;
}

export function helpOn(commands: readonly Command[]): string {
  const sections = commands.map((command) => {
    const parts = [`${synopsis(command)}\n  ${command.summary}\n`, flagLines(command.flags), command.details];
    return parts.filter(Boolean).join("\n");
  });
  return [...sections, ENDING].join("\n");
}

function synopsis({ name, operands }: Command): string {
  return `mondridalgo ${name} ${operands}`.trim();
}

function flagLines(flags: Flags): string {
  return Object.entries(flags)
    .map(([name, { short, value = "", help }]) => entry(`${short ? `-${short}, ` : ""}--${name} ${value}`, help))
    .join("");
}

function entry(term: string, meaning: string, column = COLUMN): string {
  const gap = term.length + 3 < column ? "" : `\n${" ".repeat(column)}`;
  return `${`  ${term}`.padEnd(column)}${gap}${meaning}\n`;
}
