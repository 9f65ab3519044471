// The command line that a state stands for.
import type { Catalog, Flag, ModelSymbol, Question, Reading, Times } from "./protocol";
import type { Manuscript, State } from "./state";
import { check, plot, usualTimes, type Tab } from "./tabs";

export const modelFile = "model.fde";
export const claimsFile = "paper.claims";
export const manuscriptPrefix = "manuscript.";

/** The flags that the page sets itself, or has no use for. */
const managed = new Set(["format", "standalone", "width", "output", "timeout", "help", "version"]);

export function flagsOf(catalog: Catalog, command: string): Flag[] {
  return (catalog.flags[command] ?? []).filter((flag) => !managed.has(flag.name));
}

/**
 * Every tab shares the model, the method and the output. The table and the plot also share their reference.
 * A manuscript shares nothing, since its flags override what it says.
 */
export function flagKey(state: State, { group, name }: Flag): string {
  const { tab } = state;
  if (manuscriptOf(state)) return manuscriptPrefix + name;
  if (["Model", "Method", "Output"].includes(group)) return name;
  return `${tab.numeric && group ? "numeric" : tab.command}.${name}`;
}

export function flagValue(state: State, flag: Flag): string {
  return state.flags.get(flagKey(state, flag)) ?? "";
}

/** Whether the chosen method does not take a flag. Its value is then kept, but not sent. */
export function isRefused(catalog: Catalog, state: State, { name }: Flag): boolean {
  const method = flagsOf(catalog, state.tab.command).find((flag) => flag.name === "method");
  const chosen = method && (flagValue(state, method) || (manuscriptOf(state) ? "" : method.default));
  return Object.entries(catalog.refused).some(([each, flags]) => each === chosen && flags.includes(`--${name}`));
}

/** The manuscript, where it takes the place of the model and the claims. */
export function manuscriptOf(state: State): Manuscript | undefined {
  return state.tab === check ? state.manuscript : undefined;
}

type Given = [flag: string] | [flag: string, value: string];

function givenFlags(catalog: Catalog, state: State, usual: Times = usualTimes): Given[] {
  const flags = flagsOf(catalog, state.tab.command).filter((flag) => !isRefused(catalog, state, flag));
  const times = state.tab.times?.(usual) ?? {};
  const hasTimes = flags.some((flag) => flag.name in times && flagValue(state, flag).trim());
  return flags.flatMap((flag) => {
    const value = (hasTimes ? undefined : times[flag.name]) ?? flagValue(state, flag);
    const values = (flag.repeats ? value.split(";") : [value]).map((each) => each.trim()).filter(Boolean);
    return values.map((each): Given => (flag.switch ? [`--${flag.name}`] : [`--${flag.name}`, each]));
  });
}

/** The names that flags vary, or draw an axis for. */
function sweptBy(flags: Given[], names: string[] = ["--vary", "--over"]): string[] {
  return flags.filter(([name]) => names.includes(name)).map(([, value = ""]) => value.split("=")[0]?.trim() ?? "");
}

/** Unless told otherwise, a plot runs over the first space variable, or else over ħ if it is at fixed times. */
function usualAxis(symbols: ModelSymbol[], flags: Given[]): ModelSymbol | undefined {
  if (sweptBy(flags, ["--over"]).length > 0) return undefined;
  const atFixedTimes = flags.some(([name]) => name === "--at");
  return symbols.find((each) => each.space) ?? symbols.find((each) => atFixedTimes && each.flag === "--hbar");
}

function setting({ name, flag }: ModelSymbol, value: string): string[] {
  if (!value) return [];
  return flag ? [flag, value] : ["--set", `${name}=${value}`];
}

export class Request {
  /** The symbols that take their stand-ins. */
  readonly assumed: ModelSymbol[];
  /** The symbols whose values a flag gives, in place of their fields. */
  readonly varied: ModelSymbol[];
  readonly inputs: Record<string, string>;
  readonly tab: Tab;
  private readonly args: string[];

  constructor(
    private readonly catalog: Catalog,
    state: State,
    { symbols, times }: Omit<Reading, "outline">,
  ) {
    const manuscript = manuscriptOf(state);
    const flags = givenFlags(catalog, state, times);
    const typed = (symbol: ModelSymbol) => state.values.get(symbol.name)?.trim() ?? "";
    const fixed = symbols.filter((symbol) => !sweptBy(flags).includes(symbol.name));
    const axis = state.tab === plot ? usualAxis(symbols, flags) : undefined;
    const settings = fixed.flatMap((symbol) => setting(symbol, typed(symbol)));

    this.tab = state.tab;
    this.varied = symbols.filter((symbol) => !fixed.includes(symbol));
    this.assumed = fixed.filter((each) => state.tab.numeric && each !== axis && !each.given && !typed(each));
    this.inputs = manuscript ? { ...manuscript.files } : { [modelFile]: state.model };
    if (!manuscript && state.tab === check) this.inputs[claimsFile] = state.claims;
    const standIns = this.assumed.flatMap((symbol) => setting(symbol, symbol.standIn));
    const files = manuscript ? [manuscript.name] : Object.keys(this.inputs);
    this.args = [state.tab.command, ...files, ...flags.flat(), ...settings, ...standIns];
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

/** Asks for the model as it was understood, with lines of a width in TeX's points. */
export function readingQuestion(catalog: Catalog, state: State, width: number): Question {
  const given = givenFlags(catalog, state);
  const bearing = [...flagsOf(catalog, "show").map(({ name }) => `--${name}`), "--method", "--hbar"];
  const flags = given.filter(([name]) => bearing.includes(name)).map((flag) => flag.join("="));
  const values = Object.fromEntries([...state.values].filter(([name]) => !sweptBy(given).includes(name)));
  return { kind: "read", args: [modelFile, `${width}pt`, ...flags], inputs: { [modelFile]: state.model }, values };
}
