// The command line that a state stands for.
import type { Catalog, Flag, ModelSymbol, Question, Reading } from "./protocol";
import type { Manuscript, State } from "./state";
import { check, plot, usualSpan, type Tab } from "./tabs";

export const modelFile = "model.fde";
export const claimsFile = "paper.claims";

/** The flags that the page sets itself, or has no use for. */
const managed = new Set(["format", "standalone", "width", "output", "timeout", "help", "version"]);

export function flagsOf(catalog: Catalog, command: string): Flag[] {
  return (catalog.flags[command] ?? []).filter((flag) => !managed.has(flag.name));
}

/** Every tab shares the model, the method and the output. The table and the plot also share their reference. */
export function flagKey({ group, name }: Flag, tab: Tab): string {
  if (["Model", "Method", "Output"].includes(group)) return name;
  return `${tab.numeric && group ? "numeric" : tab.command}.${name}`;
}

export function flagValue(state: State, flag: Flag): string {
  return state.flags.get(flagKey(flag, state.tab)) ?? "";
}

/** The manuscript, where it takes the place of the model and the claims. */
export function manuscriptOf(state: State): Manuscript | undefined {
  return state.tab === check ? state.manuscript : undefined;
}

type Given = [flag: string] | [flag: string, value: string];

function givenFlags(state: State, flags: Flag[], span = usualSpan): Given[] {
  const times = state.tab.times?.(span) ?? {};
  const hasTimes = flags.some((flag) => flag.name in times && flagValue(state, flag).trim());
  return flags.flatMap((flag) => {
    const value = (hasTimes ? undefined : times[flag.name]) ?? flagValue(state, flag);
    const values = (flag.repeats ? value.split(";") : [value]).map((each) => each.trim()).filter(Boolean);
    return values.map((each): Given => (flag.switch ? [`--${flag.name}`] : [`--${flag.name}`, each]));
  });
}

/** The number that stands in for a symbol without a value, where a tab needs one. */
export function standIn(symbol: ModelSymbol): string {
  const { order } = symbol;
  if (order) return String(Number((order.high - (order.high - order.low) / 10).toFixed(3)));
  return symbol.space ? "0.5" : "1";
}

/** Whether a tab needs a number for a symbol. A plot runs over the first space variable instead. */
export function needsNumber(symbol: ModelSymbol, symbols: ModelSymbol[], tab: Tab): boolean {
  return tab.numeric === true && !(tab === plot && symbol === symbols.find((each) => each.space));
}

export class Request {
  /** The symbols that take their stand-ins. */
  readonly assumed: ModelSymbol[];
  readonly inputs: Record<string, string>;
  readonly tab: Tab;
  private readonly args: string[];

  constructor(
    private readonly catalog: Catalog,
    state: State,
    { symbols, span }: Omit<Reading, "outline">,
  ) {
    const manuscript = manuscriptOf(state);
    const flags = givenFlags(state, flagsOf(catalog, state.tab.command), span);
    const typed = (symbol: ModelSymbol) => state.values.get(symbol.name)?.trim() ?? "";
    const setting = (symbol: ModelSymbol, value: string) => (value ? ["--set", `${symbol.name}=${value}`] : []);
    const fixed = symbols.filter((symbol) => !isVaried(symbol, flags));
    const settings = fixed.flatMap((symbol) => setting(symbol, typed(symbol)));

    this.tab = state.tab;
    this.assumed = fixed.filter((each) => needsNumber(each, symbols, state.tab) && !each.given && !typed(each));
    this.inputs = manuscript ? { ...manuscript.files } : { [modelFile]: state.model };
    if (!manuscript && state.tab === check) this.inputs[claimsFile] = state.claims;
    const standIns = this.assumed.flatMap((symbol) => setting(symbol, standIn(symbol)));
    const words = [...Object.keys(this.inputs), ...flags.flat(), ...settings, ...standIns];
    this.args = [state.tab.command, ...(manuscript ? [manuscript.name] : words)];
  }

  /** Asks for the result as the page shows it, with lines of a width in TeX's points. */
  preview(width: number): Question {
    const fits = this.catalog.flags[this.tab.command]?.some((flag) => flag.name === "width");
    const args = [...this.shown(), ...(fits ? ["--width", `${width}pt`] : [])];
    return { kind: "preview", args, inputs: this.inputs };
  }

  /** Asks for the result as a file with an ending. LaTeX is a whole document, or a part to paste into one. */
  file(ending: string, { whole = true } = {}): Question {
    const format = this.tab === plot ? [] : ["--format", ending === "tex" ? "latex" : ending];
    const standalone = ending === "tex" && whole ? ["--standalone"] : [];
    const args = [...this.args, ...format, ...standalone, "-o", this.fileName(ending)];
    return { kind: "run", args, inputs: this.inputs };
  }

  fileName(ending: string): string {
    return `${this.tab.title.toLowerCase()}.${ending}`;
  }

  /** The same request, for a POSIX shell. A built-in example goes by its name. */
  commandLine(): string {
    const named = (word: string) => {
      const text = word === modelFile || word === claimsFile ? this.inputs[word] : undefined;
      const example = this.catalog.examples.find((each) => text && [each.model, each.claims].includes(text));
      return example ? `@${example.name}` : word;
    };
    const quoted = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
    const words = this.shown().map(named);
    if (words[1] === words[2]) words.splice(2, 1); // an example brings its own claims
    return ["fracas", ...words.map(quoted)].join(" ");
  }

  private shown(): string[] {
    return [...this.args, ...(this.tab === plot ? ["-o", this.fileName("svg")] : ["--format", "latex"])];
  }
}

function isVaried(symbol: ModelSymbol, flags: Given[]): boolean {
  const sweeps = flags.filter(([name]) => name === "--vary" || name === "--over");
  return sweeps.some(([, value]) => value?.split("=")[0]?.trim() === symbol.name);
}

/** Asks for the model as it was understood, with lines of a width in TeX's points. */
export function readingQuestion(catalog: Catalog, state: State, width: number): Question {
  const flags = givenFlags(state, flagsOf(catalog, "show")).map((flag) => flag.join("="));
  return { kind: "read", args: [modelFile, `${width}pt`, ...flags], inputs: { [modelFile]: state.model } };
}
