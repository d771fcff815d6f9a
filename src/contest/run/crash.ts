// How a program that ended badly tells of it, in each language.
import { printable, shortened } from "../../core/words.ts";

const LONGEST_MESSAGE = 200;

/** Each finds the part of standard error that names the fault. The first that matches is taken. */
const MESSAGES: readonly RegExp[] = [
  // C++: "terminate called after throwing an instance of 'std::out_of_range'", and "what():" on the next line.
  /terminate called .*(?:\n +what\(\):.*)?/,
  // Rust: "thread 'main' panicked at a.rs:3:5:", and the reason on the next line.
  /panicked at .*(?:\n(?!note:).*)?/,
  // Go.
  /^(?:panic|fatal error): .*/m,
  // Java.
  /(?<=^Exception in thread ".*" ).*/m,
  // Python and JavaScript: "IndexError: list index out of range".
  /^[\w.]*(?:Error|Exception)\b(?::.*| \[.*|$)/m,
  // Ruby: "a.rb:3:in 'walk': undefined method '[]' for nil (NoMethodError)".
  /(?<=:\d+:in .*': ).*\([\w:]+\)$/m,
  // C and C++.
  /Assertion .*failed.*/,
];

/** Windows has a status for each of these, in place of a signal. */
const SILENT_CRASHES: Readonly<Record<string, string>> = {
  SIGSEGV: "it used memory that is not its own",
  [`status ${0xc0000005}`]: "it used memory that is not its own",
  SIGFPE: "it divided by zero",
  [`status ${0xc0000094}`]: "it divided by zero",
  [`status ${0xc00000fd}`]: "its stack overflowed",
};

/** One line that is safe to show, such as "status 1: IndexError: list index out of range". */
export function crashText(crash: string, stderr: string): string {
  const message = messageIn(stderr.replaceAll("\r\n", "\n")) ?? SILENT_CRASHES[crash] ?? lastLineOf(stderr);
  if (!message) return crash;
  const line = message.replace(/\s+/g, " ").trim();
  return `${crash}: ${printable(shortened(line, LONGEST_MESSAGE))}`;
}

function messageIn(stderr: string): string | undefined {
  return MESSAGES.map((pattern) => pattern.exec(stderr)?.[0]).find(Boolean);
}

function lastLineOf(stderr: string): string | undefined {
  return stderr.trim().split("\n").at(-1);
}
