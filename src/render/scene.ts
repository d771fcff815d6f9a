import { maskOfOwners } from "../core/colouring.ts";
import { onBorder, pathOf } from "../core/mask.ts";
import type { Path, Point, Shape } from "../core/problem.ts";
import type { Attempt, AttemptVerdict, Reason } from "../core/result.ts";

/** What a picture shows on the grid. None of it need be legal, and a result is a scene too. */
export interface Scene {
  readonly owners?: readonly string[];
  readonly path?: Path;
  readonly markedCrossing?: Point;
  readonly markedCell?: Point;
}

/** An invalid path is shown as far as the cut that breaks a rule. */
export function sceneOf(shape: Shape, attempt: Attempt, verdict: AttemptVerdict): Scene {
  if (verdict.valid) return verdict;
  const { reason } = verdict;
  if (!("cut" in reason)) return { ...attempt, markedCell: reason.cell };
  if ("path" in attempt) {
    return { path: attempt.path.slice(0, reason.cut + 1), markedCrossing: breakPoint(shape, attempt.path, reason) };
  }
  const path = pathOf(shape, maskOfOwners(attempt.owners));
  return { ...attempt, path, markedCrossing: breakPoint(shape, path, reason) };
}

/** The crossing at which the scissors break the rule. An empty path has none. */
function breakPoint(shape: Shape, path: Path, { code, cut }: Reason): Point | undefined {
  const shown = clamp(shape, path);
  const [from, to] = shown.slice(cut - 1);
  if (!from || !to) return from;
  switch (code) {
    case "end_not_on_border":
      return to;
    case "off_grid":
      return `${from}` === `${path[cut - 1]}` ? to : from;
    case "touches_border":
      return onBorder(shape, ...from) ? from : to;
    case "touches_itself": {
      const earlier = new Set(stepsOf(shown.slice(0, cut - 1)).flatMap((step) => step.map(String)));
      return stepsOf([from, to]).find(([, next]) => earlier.has(`${next}`))?.[1];
    }
    default:
      return from;
  }
}

/** Moves each point that is off the grid to the nearest that is on it. */
export function clamp({ rows, cols }: Shape, path: Path): Path {
  return path.map(([y, x]) => [Math.max(0, Math.min(y, rows)), Math.max(0, Math.min(x, cols))]);
}

/** The steps of one cell's length along a path. A slanted cut has none. */
export function stepsOf(path: Path): [from: Point, to: Point][] {
  return path.slice(1).flatMap(([toY, toX], cut) => {
    const [y, x] = path[cut]!;
    if (y !== toY && x !== toX) return [];
    const after = (steps: number): Point => [y + steps * Math.sign(toY - y), x + steps * Math.sign(toX - x)];
    return Array.from({ length: Math.abs(toY - y + toX - x) }, (_, i): [Point, Point] => [after(i), after(i + 1)]);
  });
}
