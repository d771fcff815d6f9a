// How far a row of a stream can be trusted to start a case. A row of three small ratings looks just like a header.
import { HEADER_WIDTH, LEAST_RATINGS, type Survey } from "./survey.ts";

/** How many whole cases in a row are proof enough of where the first of them starts. */
const PROOF = 3;
/** Among larger ratings, a row of three small numbers stands out. */
const SMALL = 20;

/** A whole case starts here, with a header that cannot be a row of the grid above. */
export function isSure(survey: Survey, at: number): boolean {
  const whole = survey.whole(at);
  return (
    whole !== undefined && (whole.isNamed || whole.bottom === at + 1 || (whole.isRegular && !blendsIn(survey, at)))
  );
}

/** A whole case starts here and another follows it. A wrapped one counts only in the style of the case at `first`. */
export function isLikely(survey: Survey, at: number, first: number): boolean {
  const whole = survey.whole(at);
  if (!whole || isUnderName(survey, at)) return false;
  const width = survey.width(at);
  const isInStyle =
    width === HEADER_WIDTH ? !blendsIn(survey, at) : width === 1 || survey.width(first) !== HEADER_WIDTH;
  return (whole.isRegular || isInStyle) && wholeCasesFrom(survey, at) >= 2;
}

/** A case seems to start here, though it is broken or beyond the limits. */
export function isPlausible(survey: Survey, at: number): boolean {
  if (survey.names(at)) return true;
  const width = survey.width(at);
  if (width > LEAST_RATINGS)
    return (
      survey.width(at - 1) > LEAST_RATINGS &&
      !continuesGrid(survey, at) &&
      Math.abs(survey.opening(at)?.due ?? Infinity) <= 1
    );
  if (width !== HEADER_WIDTH || blendsIn(survey, at)) return false;
  const [rows, cols] = survey.row(at)!.filled.map(({ text }) => Number(text));
  const below = survey.gap(at + 1).next;
  return rows! >= 0 && rows! <= SMALL && cols! > 1 && survey.width(below) === cols && survey.width(below + 1) === cols;
}

/** The end of the input is as good as any number of them. */
export function wholeCasesFrom(survey: Survey, start: number): number {
  let at = start;
  for (let length = 0; length < PROOF && survey.row(at); length++) {
    const whole = survey.whole(at);
    if (!whole) return length;
    at = survey.gap(whole.bottom).next;
  }
  return PROOF;
}

/** Whether a row could pass for one more row of the grid above, or for the first under a person's name. */
export function continuesGrid(survey: Survey, at: number): boolean {
  if (!isUnderName(survey, at) && survey.width(at - 1) !== survey.width(at)) return false;
  const [twoUp, oneUp, own, oneDown] = [at - 2, at - 1, at, survey.gap(at + 1).next].map((row) =>
    (survey.row(row)?.filled ?? []).map(({ text }) => Number(text)),
  );
  const isNumberedOn = own![0] === oneUp![0]! + 1 && own![0] === twoUp![0]! + 2;
  return isNumberedOn || [...twoUp!, ...oneUp!, ...oneDown!].filter((rating) => Math.abs(rating) > SMALL).length < 2;
}

/** Whether a header within the limits has a row of its width below it. */
export function fitsRowBelow(survey: Survey, at: number): boolean {
  const opening = survey.opening(at);
  return opening !== undefined && survey.width(opening.end) === opening.shape.cols;
}

function isUnderName(survey: Survey, at: number): boolean {
  const above = survey.row(at - 1);
  return above?.kind === "label" && /^\W*(?:alice|cindy)\W*$/i.test(above.filled[0]!.text);
}

function blendsIn(survey: Survey, at: number): boolean {
  return continuesGrid(survey, at) && survey.width(survey.gap(at + 1).next) === survey.width(at);
}
