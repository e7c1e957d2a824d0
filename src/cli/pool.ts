// Runs jobs on worker threads and gives their outcomes in the jobs' order. A worker takes the next
// job when it is free, unless that is so far ahead of the reader that outcomes would pile up.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { reasonOf } from "./failure.ts";
import { failedOutcome, type Outcome, type Settings } from "./outcome.ts";
import type { Job } from "./plan.ts";
import type { WorkerData } from "./worker.ts";

/** A thread starts cold and reads the headers anew, which only pays over several files. */
const JOBS_FOR_A_THREAD = 8;
const MOST_THREADS_BY_DEFAULT = 8;

/** `entry` is the module that workers run. `onProgress` hears how many jobs are done. */
export async function* outcomesOf(
  jobs: readonly Job[],
  settings: Settings,
  entry: URL,
  onProgress: (done: number, job: Job) => void,
): AsyncGenerator<Outcome> {
  const threads = Math.min(jobs.length, settings.threads ?? defaultThreads(jobs.length));
  if (threads > 1) {
    yield* fromWorkers(jobs, settings, entry, threads, onProgress);
    return;
  }
  const { createRunner } = await import("./job.ts");
  const run = await createRunner(settings);
  for (const [index, job] of jobs.entries()) {
    onProgress(index, job);
    yield run(job);
  }
}

function defaultThreads(jobs: number): number {
  const worthwhile = Math.floor(jobs / JOBS_FOR_A_THREAD);
  return Math.min(worthwhile, availableParallelism(), MOST_THREADS_BY_DEFAULT);
}

async function* fromWorkers(
  jobs: readonly Job[],
  settings: Settings,
  entry: URL,
  count: number,
  onProgress: (done: number, job: Job) => void,
): AsyncGenerator<Outcome> {
  const threads = Array.from({ length: count }, () => new Thread(entry, settings));
  const idle = [...threads];
  // A check's outcome is small; any other may be a whole tree.
  const mostWaiting = count * (settings.command === "check" ? 256 : 2);
  const waiting: Promise<Outcome>[] = [];
  let started = 0;
  let done = 0;
  let stopped = false;

  const startJobs = (): void => {
    while (!stopped && started < jobs.length && waiting.length < mostWaiting) {
      const thread = idle.pop();
      if (thread === undefined) return;
      waiting.push(runOn(thread, jobs[started++]));
    }
  };
  const runOn = async (thread: Thread, job: Job): Promise<Outcome> => {
    onProgress(done, job);
    const outcome = await thread.run(job);
    done++;
    idle.push(thread);
    startJobs();
    return outcome;
  };

  try {
    for (startJobs(); waiting.length > 0; waiting.shift(), startJobs()) yield await waiting[0];
  } finally {
    stopped = true;
    for (const thread of threads) thread.stop();
  }
}

/** A worker that is replaced if it dies, so that one file cannot end the run. */
class Thread {
  readonly #entry: URL;
  readonly #settings: Settings;
  #worker: Worker | undefined;
  #onEnd: (ending: Outcome | string) => void = () => {};

  constructor(entry: URL, settings: Settings) {
    this.#entry = entry;
    this.#settings = settings;
  }

  async run(job: Job): Promise<Outcome> {
    const ending = await new Promise<Outcome | string>((resolve) => {
      this.#onEnd = resolve;
      if (this.#worker === undefined) this.#worker = this.#start(job);
      else this.#worker.postMessage(job);
    });
    if (typeof ending !== "string") return ending;
    return failedOutcome(job, `the thread that read it stopped: ${ending}`, this.#settings);
  }

  stop(): void {
    const worker = this.#worker;
    this.#worker = undefined;
    worker?.terminate();
  }

  #start(firstJob: Job): Worker {
    const workerData: WorkerData = { settings: this.#settings, firstJob };
    const worker = new Worker(this.#entry, { workerData });
    const die = (reason: string): void => {
      if (this.#worker !== worker) return;
      this.stop();
      this.#onEnd(reason);
    };
    worker.on("message", (outcome: Outcome) => this.#onEnd(outcome));
    worker.on("error", (error) => die(reasonOf(error)));
    worker.on("exit", (code) => die(`it exited with the code ${code}`));
    return worker;
  }
}
