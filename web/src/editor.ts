// An editor that underlines errors at their places.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Annotation, Transaction } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, MatchDecorator, placeholder, ViewPlugin } from "@codemirror/view";
import type { ViewUpdate } from "@codemirror/view";
import { region } from "./dom";
import type { Problem } from "./protocol";

const loaded = Annotation.define<true>();

const comment = new MatchDecorator({ regexp: /^\s*[#%].*/g, decoration: Decoration.mark({ class: "comment" }) });
const comments = ViewPlugin.define(
  (view) => ({
    marks: comment.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = comment.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export class Editor {
  private readonly view: EditorView;

  /** Fills the region of the same name. Changed is told of the user's edits only. */
  constructor(name: string, hint: string, changed: (text: string) => void) {
    this.view = new EditorView({
      parent: region(name.toLowerCase()),
      extensions: [
        lineNumbers(),
        history(),
        comments,
        placeholder(hint),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": name }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((each) => each.annotation(loaded))) changed(state.doc.toString());
        }),
      ],
    });
  }

  load(text: string): void {
    const { doc } = this.view.state;
    if (text === doc.toString()) return;
    const changes = { from: 0, to: doc.length, insert: text };
    const annotations = [loaded.of(true), Transaction.addToHistory.of(false)]; // or Undo would bring back another file
    this.view.dispatch({ changes, selection: { anchor: 0 }, annotations });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  underline(problems: Problem[]): void {
    const mark = ({ line, column, message }: Problem): Diagnostic => ({
      ...this.word(line, column),
      severity: "error",
      message,
    });
    this.view.dispatch(setDiagnostics(this.view.state, problems.map(mark)));
  }

  reveal(line: number, column: number): void {
    const { from, to } = this.word(line, column);
    const effects = EditorView.scrollIntoView(from, { y: "center" });
    this.view.dispatch({ selection: { anchor: from, head: to }, effects });
    this.view.focus();
  }

  /** Returns the word or the sign at a place, or the last sign of a line that ends before it. */
  private word(number: number, column: number): { from: number; to: number } {
    const { doc } = this.view.state;
    const line = doc.line(Math.max(1, Math.min(number, doc.lines)));
    const characters = Array.from(line.text.trimEnd());
    const before = characters.slice(0, Math.max(0, Math.min(column, characters.length) - 1)).join("");
    const [word = ""] = /^(\\?[\p{L}\d_]+|.)/u.exec(line.text.slice(before.length)) ?? [];
    return { from: line.from + before.length, to: line.from + before.length + word.length };
  }
}
