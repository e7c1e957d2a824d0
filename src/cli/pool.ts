// Reads inputs on worker threads and gives their reports in the inputs' order. A worker takes the
// next input when it is free, unless that is so far ahead of the writer that reports would pile up.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { reasonOf } from "./failure.ts";
import { failureReport, type FileReport, type RunSettings } from "./file_report.ts";
import type { Input } from "./inputs.ts";
import type { WorkerData } from "./worker.ts";

/** A thread starts cold and reads the headers anew, which only pays over several files. */
const FILES_FOR_A_THREAD = 8;
const MOST_THREADS_BY_DEFAULT = 8;

/** `entry` is the module that workers run. `onProgress` hears how many inputs are done. */
export async function* fileReportsOf(
  inputs: readonly Input[],
  settings: RunSettings,
  entry: URL,
  onProgress: (done: number, input: Input) => void,
): AsyncGenerator<FileReport> {
  const threads = Math.min(inputs.length, settings.threads ?? defaultThreads(inputs.length));
  if (threads > 1) {
    yield* fromWorkers(inputs, settings, entry, threads, onProgress);
    return;
  }
  const { createFileRunner } = await import("./file_command.ts");
  const run = await createFileRunner(settings);
  for (const [index, input] of inputs.entries()) {
    onProgress(index, input);
    yield run(input);
  }
}

function defaultThreads(inputs: number): number {
  const worthwhile = Math.floor(inputs / FILES_FOR_A_THREAD);
  return Math.min(worthwhile, availableParallelism(), MOST_THREADS_BY_DEFAULT);
}

async function* fromWorkers(
  inputs: readonly Input[],
  settings: RunSettings,
  entry: URL,
  count: number,
  onProgress: (done: number, input: Input) => void,
): AsyncGenerator<FileReport> {
  const threads = Array.from({ length: count }, () => new Thread(entry, settings));
  const idle = [...threads];
  // A check's report is small; any other may be a whole tree.
  const mostWaiting = count * (settings.command === "check" ? 256 : 2);
  const waiting: Promise<FileReport>[] = [];
  let started = 0;
  let done = 0;
  let stopped = false;

  const startInputs = (): void => {
    while (!stopped && started < inputs.length && waiting.length < mostWaiting) {
      const thread = idle.pop();
      if (thread === undefined) return;
      waiting.push(runOn(thread, inputs[started++]));
    }
  };
  const runOn = async (thread: Thread, input: Input): Promise<FileReport> => {
    onProgress(done, input);
    const report = await thread.run(input);
    done++;
    idle.push(thread);
    startInputs();
    return report;
  };

  try {
    for (startInputs(); waiting.length > 0; waiting.shift(), startInputs()) yield await waiting[0];
  } finally {
    stopped = true;
    for (const thread of threads) thread.stop();
  }
}

/** A worker that is replaced if it dies, so that one file cannot end the run. */
class Thread {
  readonly #entry: URL;
  readonly #settings: RunSettings;
  #worker: Worker | undefined;
  #onEnd: (ending: FileReport | string) => void = () => {};

  constructor(entry: URL, settings: RunSettings) {
    this.#entry = entry;
    this.#settings = settings;
  }

  async run(input: Input): Promise<FileReport> {
    const ending = await new Promise<FileReport | string>((resolve) => {
      this.#onEnd = resolve;
      if (this.#worker === undefined) this.#worker = this.#start(input);
      else this.#worker.postMessage(input);
    });
    if (typeof ending !== "string") return ending;
    return failureReport(input, `the thread that read it stopped: ${ending}`, this.#settings);
  }

  stop(): void {
    const worker = this.#worker;
    this.#worker = undefined;
    worker?.terminate();
  }

  #start(firstInput: Input): Worker {
    const workerData: WorkerData = { settings: this.#settings, firstInput };
    const worker = new Worker(this.#entry, { workerData });
    const die = (reason: string): void => {
      if (this.#worker !== worker) return;
      this.stop();
      this.#onEnd(reason);
    };
    worker.on("message", (report: FileReport) => this.#onEnd(report));
    worker.on("error", (error) => die(reasonOf(error)));
    worker.on("exit", (code) => die(`it exited with the code ${code}`));
    return worker;
  }
}
