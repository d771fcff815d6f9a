import { BLANK, type State } from "./model/state.ts";
import { render } from "./view/render.ts";

type Watcher = (before: State) => void;

const watchers: Watcher[] = [];

/** The page's one state. Only `update` replaces it. */
export let state: State = BLANK;

export function update(next: State): void {
  if (next === state) return;
  const before = state;
  state = next;
  render(state);
  for (const watcher of watchers) watcher(before);
}

export function watch(watcher: Watcher): void {
  watchers.push(watcher);
}
