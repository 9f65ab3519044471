// Decides when work is begun, and when it is given up.
import { byId, pause, region } from "./dom";
import type { Engine } from "./engine";

/** Milliseconds for which outdated work may go on. To end it costs a new worker, and a dragged slider shows nothing. */
const patience = 700;

export class Refresher {
  /** Whether something has changed since the work in hand began. */
  outdated = false;
  private running = false;
  private began = 0;
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly engine: Engine,
    private readonly work: () => Promise<void>,
  ) {
    const bar = byId("progress", HTMLProgressElement);
    engine.onProgress = (done, total) => {
      if (done > 0 && total > 0) bar.value = done / total;
      else bar.removeAttribute("value");
    };
    region("stop").onclick = () => {
      this.outdated = false;
      engine.stop();
    };
  }

  /** Has the work done again, once for any number of calls in the meantime. */
  request(): void {
    this.outdated = true;
    if (!this.running) void this.run();
    else this.deadline ??= setTimeout(() => this.engine.stop(), this.began + patience - performance.now());
  }

  private async run(): Promise<void> {
    this.setRunning(true);
    while (this.outdated) {
      this.began = performance.now();
      await pause(); // so that the key just typed is drawn first
      this.outdated = false;
      this.cancelDeadline();
      await this.work();
      this.cancelDeadline();
    }
    this.setRunning(false);
  }

  private cancelDeadline(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }

  private setRunning(running: boolean): void {
    this.running = running;
    region("panel").ariaBusy = String(running);
    byId("stop", HTMLButtonElement).disabled = !running;
    region("progress").removeAttribute("value");
  }
}
