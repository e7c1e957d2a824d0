// Runs jobs on worker threads and gives their answers in the jobs' order. A worker takes the next
// job when it is free, unless that is so far ahead of the reader that answers would pile up.
//
// A task is a kind of job. To add one, give its three types and its module a row each in
// `tasks.ts`. The module's `startTask(settings)` runs once in each thread, and returns the function
// that answers a job; what that function remembers, such as headers, lasts until `close`. Settings,
// jobs and answers cross between threads, so they must be plain data.
//
//     const pool = new Pool("file", settings, entry, threadsFor(inputs.length, invocation));
//     try {
//       for await (const report of pool.answers(inputs, { progress: true, ifLost })) ...
//     } finally {
//       pool.close();
//     }
//
// `answers` may be called again for a later round of jobs. With one thread no worker is started.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Invocation } from "./arguments.ts";
import { Failure, reasonOf } from "./failure.ts";
import { type Answer, type Job, type Runner, type Settings, TASKS } from "./tasks.ts";
import type { TaskName } from "./tasks.ts";
import { hideProgress, showProgress } from "./terminal.ts";
import type { WorkerData } from "./worker.ts";

/** A thread starts cold and reads the headers anew, which only pays over several files. */
const FILES_FOR_A_THREAD = 8;
const MOST_THREADS_BY_DEFAULT = 8;
const SMALL_ANSWERS_AHEAD = 256;

/** How many threads to use for this many files: what `-j` says, or else what is worthwhile. */
export function threadsFor(files: number, { threads }: Pick<Invocation, "threads">): number {
  if (threads !== undefined) return Math.min(files, threads);
  const worthwhile = Math.floor(files / FILES_FOR_A_THREAD);
  return Math.min(worthwhile, availableParallelism(), MOST_THREADS_BY_DEFAULT);
}

export interface Round<Name extends TaskName> {
  /** Whether a terminal shows how many jobs are done, and the file of the latest. */
  progress: boolean;
  /** The answer to a job whose thread died. Without it, that ends the call with a `Failure`. */
  ifLost?(job: Job<Name>, reason: string): Answer<Name>;
  /** How many answers may wait for each thread. Lower it where an answer may be a whole tree. */
  ahead?: number;
  /** Answers the jobs if there is one thread, for a caller who has already set that work up. */
  inThisThread?(job: Job<Name>): Answer<Name>;
}

export class Pool<Name extends TaskName> {
  readonly #task: Name;
  readonly #settings: Settings<Name>;
  readonly #threads: Thread<Name>[];
  #runner: Runner<Name> | undefined;

  /** `entry` is the module that workers run. */
  constructor(task: Name, settings: Settings<Name>, entry: URL, threads: number) {
    this.#task = task;
    this.#settings = settings;
    const length = threads > 1 ? threads : 0;
    this.#threads = Array.from({ length }, () => new Thread(entry, task, settings));
  }

  /** One round at a time. After leaving a round early, only `close` may be called. */
  async *answers(jobs: readonly Job<Name>[], round: Round<Name>): AsyncGenerator<Answer<Name>> {
    const onStart = (done: number, { file }: Job<Name>): void => {
      if (round.progress && jobs.length > 1) showProgress(done, jobs.length, file);
    };
    try {
      if (this.#threads.length > 0) return yield* this.#fromWorkers(jobs, round, onStart);
      const run = round.inThisThread ??
        (this.#runner ??= await (await TASKS[this.#task]()).startTask(this.#settings));
      for (const [index, job] of jobs.entries()) {
        onStart(index, job);
        yield run(job);
      }
    } finally {
      hideProgress();
    }
  }

  /** The process cannot end until this is called. */
  close(): void {
    for (const thread of this.#threads) thread.stop();
  }

  async *#fromWorkers(
    jobs: readonly Job<Name>[],
    { ifLost, ahead = SMALL_ANSWERS_AHEAD }: Round<Name>,
    onStart: (done: number, job: Job<Name>) => void,
  ): AsyncGenerator<Answer<Name>> {
    const idle = this.#threads.toReversed();
    const mostWaiting = idle.length * ahead;
    const waiting: Promise<Ending<Name>>[] = [];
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
    const runOn = async (thread: Thread<Name>, job: Job<Name>): Promise<Ending<Name>> => {
      onStart(done, job);
      const ending = await thread.run(job);
      done++;
      idle.push(thread);
      startJobs();
      return ending;
    };

    try {
      for (const job of jobs) {
        startJobs();
        const ending = await waiting[0];
        if ("answer" in ending) yield ending.answer;
        else if (ifLost !== undefined) yield ifLost(job, ending.lost);
        else throw new Failure(`${job.file}: ${ending.lost}`);
        waiting.shift();
      }
    } finally {
      stopped = true;
    }
  }
}

/** `lost` says why there is no answer. */
type Ending<Name extends TaskName> = { answer: Answer<Name> } | { lost: string };

/** A worker that is replaced if it dies, so that one file cannot end the run. */
class Thread<Name extends TaskName> {
  readonly #entry: URL;
  readonly #task: Name;
  readonly #settings: Settings<Name>;
  #worker: Worker | undefined;
  #onEnd: (ending: Ending<Name>) => void = () => {};

  constructor(entry: URL, task: Name, settings: Settings<Name>) {
    this.#entry = entry;
    this.#task = task;
    this.#settings = settings;
  }

  run(job: Job<Name>): Promise<Ending<Name>> {
    return new Promise((resolve) => {
      this.#onEnd = resolve;
      if (this.#worker === undefined) this.#worker = this.#start(job);
      else this.#worker.postMessage(job);
    });
  }

  stop(): void {
    const worker = this.#worker;
    this.#worker = undefined;
    worker?.terminate();
  }

  #start(firstJob: Job<Name>): Worker {
    const workerData: WorkerData<Name> = { task: this.#task, settings: this.#settings, firstJob };
    const worker = new Worker(this.#entry, { workerData });
    const die = (reason: string): void => {
      if (this.#worker !== worker) return;
      this.stop();
      this.#onEnd({ lost: `the thread that read it stopped: ${reason}` });
    };
    worker.on("message", (answer: Answer<Name>) => this.#onEnd({ answer }));
    worker.on("error", (error) => die(reasonOf(error)));
    worker.on("exit", (code) => die(`it exited with the code ${code}`));
    return worker;
  }
}
