import type { MessagePort } from "node:worker_threads";
import { createRunner } from "./job.ts";
import type { Outcome, Settings } from "./outcome.ts";
import type { Job } from "./plan.ts";

/** A worker starts with its first job: Deno may drop a message that arrives before it listens. */
export interface WorkerData {
  settings: Settings;
  firstJob: Job;
}

/** Answers the first job, and each one that then arrives, with its outcome. */
export async function serve(port: MessagePort, { settings, firstJob }: WorkerData): Promise<void> {
  const run = await createRunner(settings);
  const answer = (job: Job): void => {
    const outcome = run(job);
    port.postMessage({ ...outcome, output: [...outcome.output] } satisfies Outcome);
  };
  port.on("message", answer);
  answer(firstJob);
}
