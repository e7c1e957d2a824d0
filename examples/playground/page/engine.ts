/** The page's end of the worker. It starts a new worker after one fails or is given up. */
import type { Calls, Reply } from "../protocol.ts";

/** After this long, waiting for an outdated parse costs more than starting a worker. */
const PATIENCE_MILLISECONDS = 1000;

export class Engine {
  readonly #onFailure: (reason: string) => void;
  #worker: Worker | undefined;
  /** A worker whose script is still on its way is slow, not busy. */
  #hasStarted = false;
  #waiting: { since: number; settle: (reply: MessageEvent | null) => void }[] = [];

  constructor(onFailure: (reason: string) => void) {
    this.#onFailure = onFailure;
  }

  /** Gives null if no answer will come. */
  async call<Method extends keyof Calls>(
    method: Method,
    argument: Calls[Method]["argument"],
  ): Promise<Calls[Method]["result"] | null> {
    const now = performance.now();
    if (method === "analyze") {
      const waited = now - (this.#waiting[0]?.since ?? now);
      if (this.#hasStarted && waited > PATIENCE_MILLISECONDS) this.#stop();
      this.#worker ??= this.#start();
    }
    if (!this.#worker) return null;
    this.#worker.postMessage({ method, argument });
    const event = await new Promise<MessageEvent<Reply<Calls[Method]["result"]>> | null>(
      (settle) => this.#waiting.push({ since: now, settle }),
    );
    if (!event) return null;
    if ("result" in event.data) return event.data.result;
    this.#fail(event.data.failure);
    return null;
  }

  #start(): Worker | undefined {
    try {
      const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      worker.onmessage = (event) => {
        if (event.data === "started") this.#hasStarted = true;
        else this.#waiting.shift()?.settle(event);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        this.#fail(event.message ?? "its script did not load");
      };
      return worker;
    } catch (error) {
      this.#fail(String(error));
      return undefined;
    }
  }

  #fail(reason: string): void {
    this.#stop();
    this.#onFailure(reason);
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#hasStarted = false;
    for (const { settle } of this.#waiting.splice(0)) settle(null);
  }
}
