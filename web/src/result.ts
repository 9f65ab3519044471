// Turns the answer to a request into what the panel shows.
import { button, element } from "./dom";
import { download } from "./export";
import type { Engine } from "./engine";
import { textOf, valueOf, type Answer, type Part } from "./protocol";
import type { Request } from "./request";
import { plot } from "./tabs";
import { formulasOf, inline, isTooLong, typeset } from "./typeset";

/** The most bytes of an outline that are typeset. */
const longestOutline = 200_000;

export interface Result {
  blocks: HTMLElement[];
  /** The displayed mathematics, as LaTeX. */
  formulas: string[];
}

export async function resultOf(engine: Engine, request: Request, answer: Answer): Promise<Result> {
  if (request.tab === plot) return { blocks: [await figure(answer), ...report(textOf(answer.output))], formulas: [] };
  const parts = answer.output.length <= longestOutline ? (valueOf(answer) as Part[]) : undefined;
  if (parts && !isTooLong(parts)) return { blocks: await typeset(parts), formulas: formulasOf(parts) };
  const size = Math.round(answer.output.length / 1000).toLocaleString("en");
  const offer = button(`Download ${request.fileName("tex")}`, () => void download(engine, request, "tex"));
  const text = element("p", {}, `This result is too long to typeset here: it has about ${size} kB.`);
  return { blocks: [element("div", { className: "empty" }, text, offer)], formulas: [] };
}

/** Returns what must be said beside a result: the numbers that were assumed, the warnings and the notes. */
export function remarksOn(request: Request, answer: Answer): HTMLElement[] {
  const remarks = answer.warnings.map((warning) => element("p", { className: "warning" }, `Warning: ${warning}`));
  if (answer.notes) remarks.push(element("p", {}, answer.notes.trim()));
  if (request.assumed.length === 0) return remarks;
  const values = request.assumed.flatMap((symbol) => [", ", inline(`${symbol.latex} = ${symbol.standIn}`)]);
  const lead = `A ${request.tab.command} needs numbers, so this one takes `;
  return [element("p", {}, lead, ...values.slice(1), ". Give your own under Values."), ...remarks];
}

/** As an image, a figure can run no script. */
async function figure(answer: Answer): Promise<HTMLElement> {
  const src = URL.createObjectURL(new Blob([answer.file], { type: "image/svg+xml" }));
  const image = element("img", { className: "figure", alt: "Plot of the series", src });
  await image.decode().finally(() => URL.revokeObjectURL(src));
  return image;
}

function report(text: string): HTMLElement[] {
  return text ? [element("pre", {}, text)] : [];
}
