// Copying and downloading. The files are the command's own, byte for byte.
import { button, element, messageOf, region } from "./dom";
import type { Engine } from "./engine";
import { textOf, type Bytes, type Question } from "./protocol";
import type { Request } from "./request";
import { mathML } from "./typeset";

export function exportButtons(engine: Engine, request: Request, formulas: string[]): HTMLElement[] {
  const latex = () => fileOf(engine, request.file("tex", { whole: false })).then(textOf);
  const word = button("Copy MathML", () => void copy("MathML", () => mathML(formulas)));
  word.title = "Paste it into Word, as text";
  const downloads = request.tab.downloads.map((ending) => {
    const made = button(`.${ending}`, () => void download(engine, request, ending));
    return Object.assign(made, { className: "download", ariaLabel: `Download .${ending}` });
  });
  return [button("Copy LaTeX", () => void copy("LaTeX", latex)), ...(formulas.length > 0 ? [word] : []), ...downloads];
}

export async function fileOf(engine: Engine, question: Question): Promise<Bytes> {
  const { problems, file } = await engine.ask(question);
  if (problems[0]) throw new Error(problems[0].message);
  return file;
}

export async function copy(what: string, text: () => string | Promise<string>): Promise<void> {
  try {
    // A browser allows a copy only just after the click, but will then wait for the text.
    const blob = Promise.resolve(text()).then((ready) => new Blob([ready], { type: "text/plain" }));
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    announce(`Copied the ${what}.`);
  } catch (error) {
    announce(`The ${what} was not copied. ${messageOf(error)}`);
  }
}

export async function download(engine: Engine, request: Request, ending: string): Promise<void> {
  const name = request.fileName(ending);
  try {
    announce(`Writing ${name}…`);
    save(name, await fileOf(engine, request.file(ending)));
  } catch (error) {
    announce(`${name} was not written. ${messageOf(error)}`);
  }
}

export function save(name: string, content: Bytes | string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  announce(`Downloaded ${name}.`);
}

/** Shows a message, which the style sheet lets fade. */
export function announce(message: string): void {
  region("announcement").replaceChildren(element("span", {}, message));
}
