// Asks the engine about a state, and shows what it answers.
import { hintTimes } from "./controls";
import { button, element, messageOf, pause, region } from "./dom";
import { Stopped, type Engine } from "./engine";
import { exportButtons } from "./export";
import { drawOrigin, offerProblems } from "./problems";
import { valueOf, type Catalog, type PaperProblem, type Problem, type Reading } from "./protocol";
import { claimsFile, manuscriptOf, modelFile, readingQuestion, Request } from "./request";
import { remarksOn, resultOf } from "./result";
import type { Sources } from "./sources";
import type { State } from "./state";
import { check, usualTimes } from "./tabs";
import { isTooLong, typeset, widthOf } from "./typeset";
import type { DrawValues } from "./values";

export interface Surroundings {
  engine: Engine;
  catalog: Catalog;
  sources: Sources;
  drawValues: DrawValues;
  choose: (problem: PaperProblem) => void;
  /** Whether other work is to follow this. */
  isOutdated: () => boolean;
}

/** Passes on what a promise gives, or rejects if the panel was cleared in the meantime. */
type Guard = <Value>(promise: Promise<Value>) => Promise<Value>;

export class Panel {
  /** Counts the times that the panel was cleared, so that a late answer is not shown under another tab. */
  private clearings = 0;
  /** The outline under "Understood as", in JSON. */
  private understood = "";

  constructor(private readonly around: Surroundings) {}

  clear(): void {
    this.clearings++;
    region("sheet").scrollTo(0, 0);
    for (const id of ["origin", "problems", "remarks", "result", "exports", "command"]) region(id).replaceChildren();
  }

  async refresh(state: State): Promise<void> {
    const clearings = this.clearings;
    const current: Guard = async (promise) => {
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

  private async answer(state: State, current: Guard): Promise<void> {
    const { engine, catalog, drawValues, choose } = this.around;
    drawOrigin(state);
    const manuscript = manuscriptOf(state);
    const model = manuscript ? { symbols: [], times: usualTimes } : await this.readModel(state, current);
    if (!model) return;
    const request = new Request(catalog, state, model);
    drawValues(model.symbols, state, request);
    hintTimes(state.tab, model.times);
    if (!manuscript && state.tab === check && !state.claims.trim()) {
      const published = catalog.examples.filter((example) => example.claims).map((example) => example.name);
      this.explain(`Open or drop a paper's .tex file, or type its formulas under Claims. Each one gets a verdict.
        These examples come with a published paper's: ${published.join(", ")}.`);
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
    if (manuscript) offerProblems(engine, request, choose);
    region("exports").replaceChildren(...exportButtons(engine, request, formulas));
  }

  /** Shows the model as it was understood and returns it, or else says what is wrong with it. */
  private async readModel(state: State, current: Guard): Promise<Reading | undefined> {
    const { engine, catalog } = this.around;
    const place = region("understood");
    const answer = await current(engine.ask(readingQuestion(catalog, state, widthOf(place))));
    place.inert = answer.problems.length > 0;
    if (place.inert) {
      region("command").replaceChildren();
      if (state.model.trim()) this.complain(answer.problems);
      else this.explain("Type or paste a model, in plain text or LaTeX, or choose an example.");
      return undefined;
    }
    const reading = valueOf(answer) as Reading;
    const { outline } = reading;
    const understood = JSON.stringify(outline);
    if (understood !== this.understood) {
      this.understood = understood;
      // It is set while the engine works on the result.
      void pause()
        .then(async () => (isTooLong(outline) ? ["It is too long to typeset."] : await typeset(outline)))
        .then((blocks) => {
          if (understood === this.understood) place.replaceChildren(...blocks);
        });
    }
    return reading;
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
    if (!file || file.startsWith("--")) return element("p", {}, file && `${file}: `, message);
    const name = { [modelFile]: "Model", [claimsFile]: "Claims" }[file] ?? file;
    const place = button(`${name}, line ${line}`, () => this.around.sources.reveal(file, line, column));
    return element("p", {}, place, " ", message);
  }

  private explain(text: string): void {
    this.complain([]);
    region("exports").replaceChildren();
    region("result").replaceChildren(element("p", { className: "empty", role: "status" }, text));
  }
}
