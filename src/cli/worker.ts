import type { MessagePort } from "node:worker_threads";
import { type Job, type Settings, type TaskName, TASKS } from "./tasks.ts";

/** A worker starts with its first job: Deno may drop a message that arrives before it listens. */
export interface WorkerData<Name extends TaskName> {
  task: Name;
  settings: Settings<Name>;
  firstJob: Job<Name>;
}

/** Answers the first job, and each one that then arrives. */
export async function serve<Name extends TaskName>(
  port: MessagePort,
  { task, settings, firstJob }: WorkerData<Name>,
): Promise<void> {
  const { startTask, sendable } = await TASKS[task]();
  const run = await startTask(settings);
  const answer = (job: Job<Name>): void => {
    const found = run(job);
    port.postMessage(sendable === undefined ? found : sendable(found));
  };
  port.on("message", answer);
  answer(firstJob);
}
