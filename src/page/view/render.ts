import { shapeOf } from "../../core/problem.ts";
import { byId, setText, setValue } from "../dom.ts";
import { MOST_HINTS, type Scene, sceneOf } from "../model/scene.ts";
import { mostCutsOffered } from "../model/solver.ts";
import type { State } from "../model/state.ts";
import { renderCells } from "./cells.ts";
import { renderExplore } from "./explore.ts";
import { renderPaths } from "./paths.ts";
import { renderScore } from "./score.ts";

/** Makes the page show the state, whatever it showed before. */
export function render(state: State): void {
  const scene = sceneOf(state);
  const { rows, cols } = shapeOf(state.problem);
  byId("frame").style.setProperty("--rows", String(rows));
  byId("frame").style.setProperty("--cols", String(cols));
  renderCells(state, scene);
  renderPaths(state, scene);
  renderScore(state, scene);
  renderExplore(scene);
  renderCase(state);
  renderAttempt(state, scene);
  renderPuzzle(state, scene);
}

function renderCase({ caseText, caseError, problem, unsolved, askedBy, shared }: State): void {
  const fault = caseError || (askedBy === "case" ? unsolved : "");
  setValue(byId<HTMLTextAreaElement>("case"), caseText);
  byId("case").ariaInvalid = String(fault !== "");
  setText(byId("case-error"), fault);
  setText(byId("shared"), shared);

  const slider = byId<HTMLInputElement>("k");
  slider.max = String(mostCutsOffered(shapeOf(problem)));
  setValue(slider, String(problem.k));
  setText(byId("k-value"), `k = ${problem.k}`);
  setText(byId("k-error"), askedBy === "k" && !caseError ? unsolved : "");

  // An edit on the board or the slider rewrites the text, which would lose a case that is half typed.
  slider.disabled = caseError !== "";
  byId("board").inert = caseError !== "";
}

function renderAttempt({ pathText, refusal, caseError }: State, { attempt, verdict }: Scene): void {
  setValue(byId<HTMLInputElement>("path"), pathText);
  byId("path").ariaInvalid = String(attempt.fault !== undefined);
  setText(byId("verdict"), verdict);
  byId("verdict").classList.toggle("error", Boolean(caseError || refusal || attempt.fault));
}

function renderPuzzle({ puzzle, hints, answer, caseError }: State, { hint }: Scene): void {
  byId("explore-mode").ariaPressed = String(!puzzle);
  byId("puzzle-mode").ariaPressed = String(puzzle);
  byId("puzzle").hidden = !puzzle;
  byId("share-puzzle").hidden = puzzle;
  byId<HTMLButtonElement>("hint").disabled = hints >= MOST_HINTS || !answer || caseError !== "";
  setText(byId("hint"), hints === 0 ? "Hint" : "Next hint");
  setText(byId("hints"), hint);
}
