import { isSide } from "../../core/limits.ts";

const OUTPUT_LABEL = /\b(?:output|answer|expected)/i;

/** How many lines belong to the first of several cases, or undefined if only more lines can tell. */
export function linesOfFirstCase(lines: readonly string[], isAll: boolean): number | undefined {
  const numbers = lines.map((line) =>
    /^\W*\d/.test(line)
      ? line
          .split(/[\s,;]+/)
          .filter(Boolean)
          .map(Number)
      : [],
  );
  const opens = (at: number): boolean => {
    const [rows = 0, cols = 0, k = 0] = numbers[at]!;
    return isSide(rows) && isSide(cols) && k >= 1 && [3, 3 + 2 * rows * cols].includes(numbers[at]!.length);
  };
  const endOf = (start: number): number => {
    let left = 3 + 2 * numbers[start]![0]! * numbers[start]![1]!;
    let at = start;
    while (left > 0 && at < lines.length && (at === start || numbers[start]![1] === 3 || !opens(at))) {
      left -= numbers[at++]!.length;
    }
    return at;
  };
  const first = numbers.findIndex((row) => row.length > 0);
  let next = first < 0 ? lines.length : opens(first) ? endOf(first) : first + 1;
  if (first === 0 && numbers[0]!.length > 3 && opens(0)) return 1;
  while (next < lines.length && !opens(next)) next++;
  if (next === lines.length) return isAll ? next : undefined;
  while (numbers[next - 1]!.length === 0 && !OUTPUT_LABEL.test(lines[next - 1]!)) next--;
  return next;
}
