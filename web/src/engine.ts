// The engine runs in a worker. WebAssembly cannot be interrupted, so to stop it is to end the worker and start another.
import { byId } from "./dom";
import type { Answer, Bytes, Message, Question } from "./protocol";

export class Stopped extends Error {
  constructor() {
    super("Stopped.");
  }
}

const mostRemembered = 24;
const largestRemembered = 1 << 20; // bytes

export class Engine {
  onProgress?: (done: number, total: number) => void;

  private readonly module = compile();
  private readonly script = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
  private readonly remembered = new Map<string, Answer>();
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private stops = 0;
  private fail?: (error: Error) => void;

  /** Answers after the questions before it. It rejects if the engine is stopped or crashes. */
  async ask(question: Question): Promise<Answer> {
    const key = JSON.stringify(question);
    const answer = this.remembered.get(key) ?? (await this.enqueue(question));
    this.remembered.delete(key);
    if (answer.output.length + answer.file.length <= largestRemembered) this.remembered.set(key, answer);
    for (const old of [...this.remembered.keys()].slice(0, -mostRemembered)) this.remembered.delete(old);
    return answer;
  }

  /** Rejects every question that is not yet answered. */
  stop(): void {
    this.stops++;
    this.fail?.(new Stopped());
  }

  private enqueue(question: Question): Promise<Answer> {
    const stops = this.stops;
    const turn = this.queue.then(async () => {
      const module = await this.module;
      if (stops !== this.stops) throw new Stopped();
      return this.converse(module, question);
    });
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  private converse(module: WebAssembly.Module, question: Question): Promise<Answer> {
    const opening = this.worker ? question : module;
    const worker = (this.worker ??= new Worker(this.script));
    return new Promise((resolve, reject) => {
      this.fail = (error) => {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
        this.worker = this.fail = undefined;
        reject(error);
      };
      const crash = (reason: string) => {
        this.worker = undefined; // also if it fails between two questions
        this.fail?.(new Error(`The engine failed: ${reason}. The next edit starts it again.`));
      };
      worker.onerror = (event) => crash(event.message);
      worker.onmessage = ({ data }: MessageEvent<Message>) => {
        if (data.kind === "ready") worker.postMessage(question);
        if (data.kind === "progress") this.onProgress?.(data.done, data.total);
        if (data.kind === "crash") crash(data.reason);
        if (data.kind === "answer") {
          this.fail = undefined;
          resolve(data.answer);
        }
      };
      worker.postMessage(opening);
    });
  }
}

async function compile(): Promise<WebAssembly.Module> {
  const stream = new Response(embedded("engine")).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}

/** Returns the bytes that an element of the page holds in base64. */
function embedded(id: string): Bytes {
  const encoded = byId(id, HTMLScriptElement).text;
  const decoded = (Uint8Array as { fromBase64?: (text: string) => Bytes }).fromBase64?.(encoded);
  if (decoded) return decoded;
  const binary = atob(encoded);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
