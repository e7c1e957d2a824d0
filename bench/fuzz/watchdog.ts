/** Runs cases in a process of their own, and starts another if one hangs or dies. */
import { clearTimeout, setTimeout } from "node:timers";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { type Case, makeCase, samplesIn } from "./cases.ts";

export interface Job {
  seed: number;
  /** C files, and folders of them, to take pieces from. */
  paths: string[];
  /** It ends after so many cases or seconds, whichever comes first. */
  cases: number;
  seconds: number;
}

export interface Failure {
  index: number;
  fault: string;
  input: Case;
}

const RUNNER = fileURLToPath(new URL("runner.ts", import.meta.url));
const PATIENCE_SECONDS = 30;

/** Gives the number of cases that ran. */
export async function fuzz(job: Job, onFailure: (failure: Failure) => void): Promise<number> {
  const deadline = Date.now() + 1000 * job.seconds;
  let index = 0;
  const isOver = (): boolean => index >= job.cases || Date.now() >= deadline;
  while (!isOver()) {
    const words = ["run", "-A", "--v8-flags=--max-old-space-size=1024", RUNNER];
    const child = spawn(Deno.execPath(), [...words, JSON.stringify({ ...job, first: index })], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    const closed = once(child, "close");
    let fault = "the process died";
    const watchdog = setTimeout(() => {
      fault = "it hangs";
      child.kill("SIGKILL");
    }, 1000 * PATIENCE_SECONDS);
    let isFinished = false;
    for await (const line of createInterface({ input: child.stdout })) {
      watchdog.refresh();
      const { done, failure }: { done?: true; failure?: Failure } = JSON.parse(line);
      if (failure) onFailure(failure);
      if (done) index++;
      if (done && (isFinished = isOver())) break;
    }
    clearTimeout(watchdog);
    child.kill("SIGKILL");
    child.stdout.destroy();
    await closed;
    if (isFinished) break;
    onFailure({ index, fault, input: makeCase(samplesIn(job.paths), job.seed, index++) });
  }
  return index;
}
