// Finds where the first of several text cases ends. Its header says how many ratings to count, and what follows shows
// whether that count can be trusted.
import { isNumeric, textOf } from "./rows.ts";
import { continuesGrid, fitsRowBelow, isLikely, isPlausible, isSure, wholeCasesFrom } from "./starts.ts";
import { type Gap, HEADER_WIDTH, LEAST_RATINGS, NEEDS_MORE, Survey, type Whole } from "./survey.ts";

/** The fewest rows that two grids have. */
const LEAST_ROWS = 4;
const PERSON = /alice|cindy/i;
const STRAY_ANSWER = /^\W*(?:output|answer|expected)\W*(?:\d+\W*)?$/i;

/**
 * How many lines belong to the first of several cases, or undefined if only more lines can tell. A broken case takes
 * its own lines and no others. More lines never change an answer.
 *
 * A program that pipes a case on one line awaits its result, so that line is taken at once. Where nobody waits,
 * `isAwaited` is false, and an "Output" below the line stays with it.
 */
export function linesOfFirstCase(lines: readonly string[], isAll: boolean, isAwaited = true): number | undefined {
  if (isAwaited && isWholeCase(lines[0] ?? "")) return 1;
  const survey = new Survey(lines, isAll);
  try {
    return Math.max(survey.lineOf(cutBelowFirst(survey)), 1);
  } catch (error) {
    if (error === NEEDS_MORE) return undefined;
    throw error;
  }
}

function isWholeCase(line: string): boolean {
  const survey = new Survey([line], true);
  return line.length > 2 * LEAST_RATINGS && survey.whole(survey.gap(0).next) !== undefined;
}

function cutBelowFirst(survey: Survey): number {
  const top = survey.gap(0);
  const first = top.next;
  if (!survey.row(first)) return first;
  // An answer without its case is reported, where it would pass for a title of the next.
  if (top.cut > 0 && STRAY_ANSWER.test(survey.row(0)!.line!.text)) return top.cut;

  // Where cases have numbered titles, one without a title needs more than a likely header.
  const mayStart = (at: number): boolean => isSure(survey, at) || (!top.isNumbered && isLikely(survey, at, first));
  const whole = survey.whole(first);
  if (whole) return gapBelowWhole(survey, first, whole, mayStart).cut;

  // The last labels and short rows of a broken case are not titles of the next.
  const { cut, next } = gapBelowBroken(survey, first, mayStart);
  let end = cut;
  while (end < next && (survey.width(end) > 0 || PERSON.test(textOf(survey.row(end)!.filled)))) end++;
  return end;
}

type MayStart = (at: number) => boolean;

function gapBelowWhole(survey: Survey, first: number, whole: Whole, mayStart: MayStart): Gap {
  const below = survey.gap(whole.bottom);
  const { next } = below;

  // A case that is short may have made up its count from the next, which then leads a longer run of whole cases.
  // One row too few, or too many, is likelier than a case cut short.
  const outruns = (at: number, rival: number): boolean => wholeCasesFrom(survey, at) > wholeCasesFrom(survey, rival);
  let borrowed: Gap | undefined;
  for (let gap = survey.gap(whole.end); gap.next < whole.bottom; gap = survey.gap(gap.next + 1)) {
    const at = gap.next;
    if (!survey.whole(at) || repeatsHeader(survey, first, gap) || !mayStart(at) || !outruns(at, next)) continue;
    if (isSure(survey, at) || at === whole.bottom - 1 || (at === whole.end && whole.isRegular)) return gap;
    if (outruns(at, next + 1) && !(whole.isRegular && fitsRowBelow(survey, next))) borrowed ??= gap;
  }
  if (borrowed) return borrowed;

  const opens = survey.width(next) === HEADER_WIDTH && survey.opening(next) && !continuesGrid(survey, next);
  if (below.isMarked || opens || isPlausible(survey, next) || mayStart(next)) return below;

  // Labelled rows that fit no layout may reach the count by chance.
  const width = survey.width(whole.bottom - 1);
  const goesOn = whole.bottom - whole.end > 2 && width > 1 && Math.abs(width - survey.width(next)) <= 1;
  if (goesOn && !whole.isRegular) return gapBelowBroken(survey, first, mayStart);

  const further = gapBelowBroken(survey, next, mayStart);
  return isSurplus(survey, whole, below, further) ? further : below;
}

/** The next case starts at the first row that may start one, unless a later row leaves this case nearly whole. */
function gapBelowBroken(survey: Survey, first: number, mayStart: MayStart): Gap {
  const opening = survey.opening(first);
  const isNamed = survey.names(first) !== undefined;
  // A stray number makes a header with the first two of the next case.
  const top = first + (isNamed ? survey.header(first).end : 1);
  let due = opening?.due ?? -Infinity;
  for (let at = top; at < (opening?.end ?? 0); at++) due += survey.width(at);
  let earliest: Gap | undefined;
  for (let gap = survey.gap(top); ; gap = survey.gap(gap.next + 1)) {
    const { from, next } = gap;
    // One number or one row is missing, or is too many.
    const slack = from > top ? Math.max(survey.width(from - 1), opening?.shape.cols ?? 0) : 0;
    const isNearlyWhole = Math.abs(due) <= slack;
    if (!repeatsHeader(survey, first, gap)) {
      const isCertain = gap.isMarked || isSure(survey, next);
      if (
        isCertain ||
        mayStart(next) ||
        isPlausible(survey, next) ||
        (isNearlyWhole && survey.whole(next)?.isRegular)
      ) {
        if (isNearlyWhole) return gap;
        // Nothing is left of this case but its header.
        if (from === top && opening && survey.whole(next)?.isRegular && mayStart(next)) return gap;
        earliest ??= gap;
      }
      if (earliest && (isCertain || due < -slack)) return earliest;
    }
    due -= survey.width(next);
  }
}

/** A title such as "rows=3 cols=4 k=1" may spell out the bare header below it. */
function repeatsHeader(survey: Survey, first: number, { from, next }: Gap): boolean {
  const isBare = survey.width(next) > 0 && !survey.names(next);
  return (
    isBare &&
    survey.names(first) !== undefined &&
    from === first + survey.header(first).end &&
    survey.names(from - 1) !== undefined
  );
}

/** Whether the rows between two gaps are too many rows of the whole case above them, and not a broken case. */
function isSurplus(survey: Survey, { shape, bottom, isRegular }: Whole, above: Gap, below: Gap): boolean {
  const rows = Array.from({ length: below.from - above.next }, (_, at) => survey.row(above.next + at)!)
    .filter(({ kind }) => kind === "numbers")
    .map(({ filled }) => filled);
  const cells = rows.flat();
  const badCells = rows.flatMap((row) => row.slice(row.findIndex(isNumeric)).filter((cell) => !isNumeric(cell)));
  const opens = survey.opening(above.next) !== undefined;
  if (badCells.length > 1 || (opens && !isRegular && rows.length > 2)) return false;
  if (cells.length <= (isRegular ? 2 : LEAST_RATINGS) && cells.every(isNumeric)) return true;

  const isFew = rows.length < LEAST_ROWS;
  if (rows.some(({ length }) => Math.abs(length - survey.width(bottom - 1)) > (isFew ? 1 : 0))) return false;
  if (isFew && cells.length < 2 * shape.rows * shape.cols) return true;
  // Pairs of rows that run on to the end of the input are those of a single case whose header is too small.
  const runsOn = !survey.row(below.next) && survey.lineOf(above.next) === survey.lineOf(bottom - 1) + 1;
  return runsOn && !opens && rows.length % 2 === 0;
}
