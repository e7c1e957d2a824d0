import type { MessagePort } from "node:worker_threads";
import { createFileRunner } from "./file_command.ts";
import type { FileReport, RunSettings } from "./file_report.ts";
import type { Input } from "./inputs.ts";

/** A worker starts with its first input: Deno may drop a message that arrives before it listens. */
export interface WorkerData {
  settings: RunSettings;
  firstInput: Input;
}

/** Answers the first input, and each one that then arrives, with its report. */
export async function serve(
  port: MessagePort,
  { settings, firstInput }: WorkerData,
): Promise<void> {
  const run = await createFileRunner(settings);
  const answer = (input: Input): void => {
    const report = run(input);
    port.postMessage({ ...report, output: [...report.output] } satisfies FileReport);
  };
  port.on("message", answer);
  answer(firstInput);
}
