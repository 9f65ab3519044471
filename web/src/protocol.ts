// What the page and the engine say to each other. Package engine, in Go, describes each field.

export interface Question {
  kind: "run" | "preview" | "read" | "catalog";
  args: string[];
  inputs: Record<string, string>;
  values?: Record<string, string>;
}

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Answer {
  problems: Problem[];
  warnings: string[];
  notes: string;
  output: Bytes;
  file: Bytes;
}

export interface Problem {
  message: string;
  file: string;
  line: number;
  column: number;
}

export type Message =
  | { kind: "ready" }
  | { kind: "progress"; done: number; total: number }
  | { kind: "answer"; answer: Answer }
  | { kind: "crash"; reason: string };

export interface Catalog {
  flags: Record<string, Flag[]>;
  refused: Record<string, string[]>;
  examples: Example[];
}

export interface Flag {
  name: string;
  help: string;
  group: string;
  placeholder: string;
  switch: boolean;
  repeats: boolean;
  choices: string[];
  default: string;
  titles?: Record<string, string>;
}

export interface Example {
  name: string;
  title: string;
  model: string;
  claims: string;
}

/** The times that a table or a plot covers unless told otherwise. */
export interface Times {
  at: string;
  to: string;
}

export interface Reading {
  symbols: ModelSymbol[];
  times: Times;
  outline: Part[];
}

export interface ModelSymbol {
  name: string;
  latex: string;
  given: string;
  standIn: string;
  flag: string;
  space: boolean;
  order: { low: number; high: number } | null;
}

/** A problem of a manuscript: see check.Problem. */
export interface PaperProblem {
  number: number;
  model: string;
  claims: string;
  flags: string[];
}

/** A block of a document's outline: see document.Part. */
export interface Part {
  kind: "heading" | "paragraph" | "remark" | "display" | "table" | "finding";
  spans?: Span[];
  formulas?: string[];
  number?: number;
  rows?: Span[][][];
  groups?: number[];
  label?: string;
  file?: string;
  line?: number;
  source?: string;
  details?: Part[];
}

export interface Span {
  text?: string;
  math?: string;
}

export function textOf(bytes: Bytes): string {
  return new TextDecoder().decode(bytes);
}

export function valueOf(answer: Answer): unknown {
  return JSON.parse(textOf(answer.output));
}
