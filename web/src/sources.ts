// The editors of the model, the claims and a manuscript.
import { region } from "./dom";
import { Editor } from "./editor";
import { save } from "./export";
import type { Problem } from "./protocol";
import { claimsFile, manuscriptOf, modelFile } from "./request";
import type { State } from "./state";

const modelHint = "D^alpha y = 1 - y^2\ny(0) = 0";
const claimsHint = "What a paper prints, as in\ny[1] = t^alpha/Gamma(alpha+1)";

export class Sources {
  private readonly model: Editor;
  private readonly claims: Editor;
  private readonly manuscript: Editor;
  /** The name of the file in the manuscript's editor. */
  private inView = "";

  constructor(
    private readonly state: () => State,
    changed: () => void,
  ) {
    const editor = (name: string, hint: string, take: (text: string) => void) =>
      new Editor(name, hint, (text) => {
        take(text);
        changed();
      });
    this.model = editor("Model", modelHint, (text) => (state().model = text));
    this.claims = editor("Claims", claimsHint, (text) => (state().claims = text));
    this.manuscript = editor("Manuscript", "", (text) => {
      const { manuscript } = state();
      if (manuscript) manuscript.files[this.inView] = text;
    });
    region("result").onclick = ({ target }) => {
      if (!(target instanceof HTMLElement) || !target.dataset.line) return;
      const checked = manuscriptOf(state())?.name ?? claimsFile;
      this.reveal(target.dataset.file || checked, Number(target.dataset.line), 1);
    };
    region("save-model").onclick = () => save(modelFile, state().model);
    region("save-claims").onclick = () => save(claimsFile, state().claims);
    region("save-manuscript").onclick = () => save(this.inView, state().manuscript?.files[this.inView] ?? "");
  }

  /** Shows the state's texts. Of a manuscript's files, it shows the main one unless another is named. */
  load(file?: string): void {
    const { model, claims, manuscript } = this.state();
    document.body.classList.toggle("reviewing", manuscriptOf(this.state()) !== undefined);
    this.inView = file ?? manuscript?.name ?? "";
    this.model.load(model);
    this.claims.load(claims);
    this.manuscript.load(manuscript?.files[this.inView] ?? "");
    region("manuscript-name").textContent = this.inView;
  }

  underline(problems: Problem[]): void {
    for (const editor of [this.model, this.claims, this.manuscript]) {
      editor.underline(problems.filter((problem) => this.editorOf(problem.file) === editor));
    }
  }

  /** Puts the cursor at a place. A file is known by its name, without its folder. */
  reveal(path: string, line: number, column: number): void {
    const file = path.slice(path.lastIndexOf("/") + 1);
    if (manuscriptOf(this.state())?.files[file] !== undefined) this.load(file);
    this.editorOf(file)?.reveal(line, column);
  }

  private editorOf(file: string): Editor | undefined {
    if (file === modelFile) return this.model;
    if (file === claimsFile) return this.claims;
    return file && file === this.inView ? this.manuscript : undefined;
  }
}
