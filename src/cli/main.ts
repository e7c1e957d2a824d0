// The entry of the `clearc` command, and of its worker threads, so that one bundle serves both.

import module from "node:module";
import process from "node:process";
import { isMainThread, parentPort, workerData } from "node:worker_threads";

// From version 22, Node can keep the compiled code of the modules below from one run to the next.
Reflect.get(module, "enableCompileCache")?.();

if (isMainThread) {
  const { runCommand } = await import("./run.ts");
  process.exitCode = await runCommand(process.argv.slice(2), new URL(import.meta.url));
} else if (parentPort !== null) {
  const { serve } = await import("./worker.ts");
  await serve(parentPort, workerData);
}
