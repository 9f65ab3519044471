// The worker takes the compiled engine, and then questions, one at a time.
import type { Answer, Bytes, Message, Question } from "./protocol";

/** From Go's wasm_exec.js, which the build puts before this file. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

function post(message: Message, ...transfer: Transferable[]): void {
  postMessage(message, { transfer });
}

let ask: ((question: string) => void) | undefined;

// The engine calls these: see engine/wasm.
const fracas = {
  ready(take: (question: string) => void) {
    ask = take;
    post({ kind: "ready" });
  },
  progress(done: number, total: number) {
    post({ kind: "progress", done, total });
  },
  answer(encoded: string, output: Bytes, file: Bytes) {
    const rest = JSON.parse(encoded) as Omit<Answer, "output" | "file">;
    post({ kind: "answer", answer: { ...rest, output, file } }, output.buffer, file.buffer);
  },
};
Object.assign(globalThis, { fracas });

async function run(engine: WebAssembly.Module): Promise<void> {
  try {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(engine, go.importObject));
    post({ kind: "crash", reason: "it ran out of memory, or met a fault of its own" });
  } catch (error) {
    post({ kind: "crash", reason: String(error) });
  }
}

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Question>) => {
  if (data instanceof WebAssembly.Module) void run(data);
  else ask?.(JSON.stringify(data));
};
