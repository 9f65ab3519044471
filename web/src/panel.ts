// Asks the engine about a state, and shows what it answers.
import { button, element, messageOf, region } from "./dom";
import { Stopped, type Engine } from "./engine";
import { exportButtons } from "./export";
import { valueOf, type Catalog, type ModelSymbol, type Part, type Problem } from "./protocol";
import { claimsFile, manuscriptOf, modelFile, Request, symbolsQuestion } from "./request";
import { remarksOn, resultOf } from "./result";
import type { Sources } from "./sources";
import type { State } from "./state";
import { check } from "./tabs";
import { isTooLong, typeset, widthOf } from "./typeset";

export interface Surroundings {
  engine: Engine;
  catalog: Catalog;
  sources: Sources;
  drawValues: (symbols: ModelSymbol[], state: State) => void;
  /** Whether other work is to follow this. */
  isOutdated: () => boolean;
}

export class Panel {
  /** Counts the times that the panel was cleared, so that a late answer is not shown under another tab. */
  private clearings = 0;

  constructor(private readonly around: Surroundings) {}

  clear(): void {
    this.clearings++;
    for (const id of ["problems", "remarks", "result", "exports", "command"]) region(id).replaceChildren();
  }

  async refresh(state: State): Promise<void> {
    const clearings = this.clearings;
    const current = async <Value>(promise: Promise<Value>) => {
      const value = await promise;
      if (clearings !== this.clearings) throw new Stopped();
      return value;
    };
    try {
      await this.answer(state, current);
    } catch (error) {
      if (!(error instanceof Stopped)) this.complain([{ message: messageOf(error), file: "", line: 0, column: 0 }]);
      else if (!this.around.isOutdated()) this.explain("Stopped. Any edit starts the work again.");
    }
  }

  private async answer(state: State, current: <Value>(promise: Promise<Value>) => Promise<Value>): Promise<void> {
    const { engine, catalog, drawValues } = this.around;
    const manuscript = manuscriptOf(state);
    let symbols: ModelSymbol[] = [];
    if (!manuscript) {
      const read = await current(engine.ask(symbolsQuestion(catalog, state)));
      if (read.problems.length > 0) {
        region("understood").inert = true;
        if (state.model.trim()) this.complain(read.problems);
        else this.explain("Type or paste a model, in plain text or LaTeX, or choose an example.");
        return;
      }
      symbols = valueOf(read) as ModelSymbol[];
      drawValues(symbols, state);
    }
    const request = new Request(catalog, state, symbols);
    if (!manuscript) await current(this.showModel(request));
    if (!manuscript && state.tab === check && !state.claims.trim()) {
      this.explain("Open or drop a paper's .tex file, or type its formulas under Claims. Each one gets a verdict.");
      return;
    }

    region("command").textContent = request.commandLine();
    const answer = await current(engine.ask(request.preview(widthOf(region("result")))));
    if (answer.problems.length > 0) {
      this.complain(answer.problems, remarksOn(request, answer));
      return;
    }
    const { blocks, formulas } = await current(resultOf(engine, request, answer));
    this.complain([], remarksOn(request, answer));
    region("result").replaceChildren(...blocks);
    region("exports").replaceChildren(...exportButtons(engine, request, formulas));
  }

  private async showModel(request: Request): Promise<void> {
    const place = region("understood");
    const answer = await this.around.engine.ask(request.understood(widthOf(place)));
    place.inert = answer.problems.length > 0;
    if (place.inert) return;
    const parts = valueOf(answer) as Part[];
    place.replaceChildren(...(isTooLong(parts) ? ["It is too long to typeset."] : await typeset(parts)));
  }

  /** Shows the problems, if there are any. The last result then stays, faded, so that the page does not jump. */
  private complain(problems: Problem[], remarks: HTMLElement[] = []): void {
    const failed = problems.length > 0;
    const alert = element("div", { role: "alert" }, ...problems.map((problem) => this.describe(problem)));
    region("problems").replaceChildren(...(failed ? [alert] : []));
    region("remarks").replaceChildren(...remarks);
    region("result").inert = region("exports").inert = failed;
    this.around.sources.underline(problems);
  }

  private describe({ message, file, line, column }: Problem): HTMLElement {
    const editor = this.around.sources.editorOf(file);
    if (!editor) return element("p", {}, file ? `${file}${file.startsWith("-") ? "" : `:${line}`}: ` : "", message);
    const name = { [modelFile]: "Model", [claimsFile]: "Claims" }[file] ?? file;
    return element("p", {}, button(`${name}, line ${line}`, () => editor.reveal(line, column)), " ", message);
  }

  private explain(text: string): void {
    this.complain([]);
    region("exports").replaceChildren();
    region("result").replaceChildren(element("p", { className: "empty", role: "status" }, text));
  }
}
