// What the user has typed and chosen. It lives in the address, after the #, which a browser sends to no server.
import type { Example, PaperProblem } from "./protocol";
import { series, tabs, type Tab } from "./tabs";

export interface State {
  tab: Tab;
  model: string;
  claims: string;
  /** By the keys that flagKey gives. An empty one is not given. */
  flags: Map<string, string>;
  /** Of symbols, by name. */
  values: Map<string, string>;
  /** It stays out of the address, so that no link can give away a paper under review. */
  manuscript?: Manuscript;
}

export interface Manuscript {
  name: string;
  /** By name: its own text, and that of the files opened with it. */
  files: Record<string, string>;
  /** The problem of it that was made the model. */
  chosen?: Pick<PaperProblem, "number" | "model">;
}

const valuePrefix = "value.";
const flagPrefix = "flag.";

export function stateOf(source: Pick<Example, "model" | "claims">, tab: Tab): State {
  return { tab, model: source.model, claims: source.claims, flags: new Map(), values: new Map() };
}

/** Returns the state in the address. Without a model there, it is that of an example. */
export function loadState(examples: Example[], opening: string): State {
  const fields = new URLSearchParams(location.hash.slice(1));
  const named = (name: string | null) => examples.find((example) => example.name === name);
  const example = named(fields.get("example")) ?? (fields.has("model") ? undefined : named(opening));
  const model = fields.get("model") ?? example?.model ?? "";
  const claims = fields.get("claims") ?? example?.claims ?? "";
  const state = stateOf({ model, claims }, tabs.find((tab) => tab.command === fields.get("tab")) ?? series);
  for (const [key, value] of fields) {
    if (key.startsWith(valuePrefix)) state.values.set(key.slice(valuePrefix.length), value);
    if (key.startsWith(flagPrefix)) state.flags.set(key.slice(flagPrefix.length), value);
  }
  state.manuscript = (history.state as Manuscript | null) ?? undefined;
  return state;
}

/** Writes the state into the address. As a new step, it leaves the one before for the Back button. */
export function saveState(state: State, { asNewStep = false } = {}): void {
  const fields = new URLSearchParams({ tab: state.tab.command, model: state.model });
  if (state.claims) fields.set("claims", state.claims);
  for (const [key, value] of state.flags) if (value) fields.set(flagPrefix + key, value);
  for (const [name, value] of state.values) if (value) fields.set(valuePrefix + name, value);
  try {
    history[asNewStep ? "pushState" : "replaceState"](state.manuscript ?? null, "", `#${fields.toString()}`);
  } catch {
    // Browsers refuse very frequent changes of the address. The next one makes up for it.
  }
}
