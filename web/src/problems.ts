// A manuscript's problems, each of which can become the model of the other tabs.
import { button, element, messageOf, region } from "./dom";
import type { Engine } from "./engine";
import { announce, fileOf } from "./export";
import { textOf, type PaperProblem } from "./protocol";
import { manuscriptOf, type Request } from "./request";
import { stateOf, type State } from "./state";
import { series } from "./tabs";

/** Puts a button in the heading of each problem of a report. Only a problem's heading is followed by a display. */
export function offerProblems(engine: Engine, request: Request, choose: (problem: PaperProblem) => void): void {
  const take = async (at: number): Promise<void> => {
    try {
      announce(`Reading problem ${at + 1}…`);
      const report = JSON.parse(textOf(await fileOf(engine, request.file("json")))) as { problems: PaperProblem[] };
      const problem = report.problems[at];
      if (problem && region("result").contains(headings[at] ?? null)) choose(problem);
      region("announcement").replaceChildren();
    } catch (error) {
      announce(`The problem was not read. ${messageOf(error)}`);
    }
  };
  const headings = [...region("result").querySelectorAll("h3:has(+ .display)")];
  for (const [at, heading] of headings.entries()) {
    heading.append(button(`Work on problem ${at + 1}`, () => void take(at)));
  }
}

/** Returns the state that shows a problem's series. The manuscript stays open under Check. */
export function withProblem({ manuscript }: State, problem: PaperProblem): State {
  const { number, model } = problem;
  const next = { ...stateOf(problem, series), manuscript: manuscript && { ...manuscript, chosen: { number, model } } };
  for (const flag of problem.flags) {
    const [, name = "", value = "on"] = /^--([^=]+)(?:=(.*))?$/s.exec(flag) ?? [];
    next.flags.set(name, next.flags.has(name) ? `${next.flags.get(name)}; ${value}` : value);
  }
  return next;
}

/** Says where the model comes from, while a manuscript is open and the tab shows the model instead. */
export function drawOrigin(state: State): void {
  const { name, chosen } = state.manuscript ?? {};
  let words = `This tab shows the model in the editor, which is not from ${name}. Choose a problem of it under Check.`;
  if (chosen) {
    const edited = chosen.model === state.model ? "" : ", as edited";
    words = `This tab shows problem ${chosen.number} of ${name}${edited}. The address holds its model and its claims.`;
  }
  region("origin").replaceChildren(...(name && !manuscriptOf(state) ? [element("p", {}, words)] : []));
}
