// Sets the outline of a document, with KaTeX for its mathematics.
import katex from "katex";
import { element, pause } from "./dom";
import type { Part, Span } from "./protocol";

const errorColor = "#cc0001";

// Without trust, KaTeX makes no link and loads no image, whatever a formula says.
const settings = { trust: false, strict: "ignore", throwOnError: false, errorColor, maxExpand: 2e4 } as const;

/** How many characters KaTeX sets at one go in about half a second, during which the page cannot answer. */
const longestFormula = 20_000;

export function inline(latex: string): HTMLElement {
  const made = element("span");
  katex.render(latex, made, settings);
  return made;
}

export function words(spans: Span[] = []): (Node | string)[] {
  return spans.map((span) => (span.math === undefined ? (span.text ?? "") : inline(span.math)));
}

export function formulasOf(parts: Part[]): string[] {
  return parts.flatMap((part) => [...(part.formulas ?? []), ...formulasOf(part.details ?? [])]);
}

export function isTooLong(parts: Part[]): boolean {
  const length = (part: Part) => part.formulas?.join("").length ?? 0;
  return parts.some((part) => length(part) > longestFormula || isTooLong(part.details ?? []));
}

/** Sets the parts, and lets the page answer keys now and then. */
export async function typeset(parts: Part[]): Promise<HTMLElement[]> {
  const longestStretch = 40; // milliseconds
  const blocks = [];
  let rested = performance.now();
  for (const part of parts) {
    blocks.push(block(part));
    if (performance.now() - rested > longestStretch) {
      await pause();
      rested = performance.now();
    }
  }
  return blocks;
}

function block(part: Part): HTMLElement {
  switch (part.kind) {
    case "heading":
      return element("h3", {}, ...words(part.spans));
    case "paragraph":
    case "remark":
      return element("p", { className: part.kind }, ...words(part.spans));
    case "display":
      return display(part);
    case "table":
      return element("div", { className: "table" }, table(part));
    case "finding":
      return finding(part);
  }
}

function display(part: Part): HTMLElement {
  const formulas = (part.formulas ?? []).map((formula) => inline(`\\displaystyle ${formula}`));
  const made = element("div", { className: "display" }, element("div", { className: "formulas" }, ...formulas));
  if (part.number) made.append(element("span", {}, `(${part.number})`));
  return made;
}

function table(part: Part): HTMLElement {
  const made = element("table");
  if (part.spans) made.createCaption().append(part.number ? `Table ${part.number}. ` : "", ...words(part.spans));
  for (const [at, cells] of (part.rows ?? []).entries()) {
    const row = made.insertRow();
    row.classList.toggle("group", part.groups?.includes(at) ?? false);
    row.append(...cells.map((cell) => element(at === 0 ? "th" : "td", {}, ...words(cell))));
  }
  return made;
}

/** A formula beside its verdict. Sources answers a click on its place. */
function finding(part: Part): HTMLElement {
  const { label: verdict = "", file = "", line = 0, details = [] } = part;
  const place = element("button", { type: "button", className: "place" }, `${file ? `${file}, ` : ""}line ${line}`);
  Object.assign(place.dataset, { file, line });
  const mark = element("div", { className: "verdict" }, element("b", {}, verdict), " ", place);
  const made = element("article", { className: `finding ${verdict}` }, mark, quotation(part));
  if (part.spans) made.append(element("p", { className: "basis" }, ...words(part.spans)));
  for (const detail of details) made.append(element("span", { className: "label" }, detail.label ?? ""), block(detail));
  return made;
}

/** Sets a formula as its author wrote it, or failing that as fracas read it, or failing that as source. */
function quotation(part: Part): HTMLElement {
  const { source = "", formulas } = part;
  if (source && source.length <= longestFormula) {
    const made = display({ kind: "display", formulas: [source] });
    made.classList.add("quotation");
    const fault = made.querySelector(`.katex-error, [mathcolor="${errorColor}"]`);
    if (!fault) return made;
  }
  return formulas ? display(part) : element("code", {}, source);
}

/** Returns formulas as one math element, which is what Word turns into an equation. */
export function mathML(formulas: string[]): string {
  const holder = element("span");
  const latex = `\\begin{gathered}${formulas.join("\\\\")}\\end{gathered}`;
  katex.render(latex, holder, { ...settings, throwOnError: true, displayMode: true, output: "mathml" });
  holder.querySelector("annotation")?.remove();
  return new XMLSerializer().serializeToString(holder.querySelector("math") ?? holder);
}

/** Returns the width of an element in TeX's points, for the engine to break lines at. */
export function widthOf(container: HTMLElement): number {
  const [narrowest, widest, coarseness] = [100, 1200, 10];
  const pixelsToAPoint = parseFloat(getComputedStyle(container).fontSize) / 10;
  const points = container.clientWidth / pixelsToAPoint / 1.1; // the style sheet sets mathematics at 1.1em
  return Math.max(narrowest, Math.min(widest, coarseness * Math.floor(points / coarseness)));
}
