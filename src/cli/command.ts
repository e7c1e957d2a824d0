// One call of the command, from its words to its exit code.

import { type Invocation, readArguments, type Request } from "./arguments.ts";
import { type CompilerFlag, optionsOf } from "./compiler_flags.ts";
import { EXIT, Failure } from "./failure.ts";
import { helpText } from "./help.ts";
import type { Settings } from "./outcome.ts";
import { type Job, makePlan } from "./plan.ts";
import { outcomesOf } from "./pool.ts";
import { Report } from "./report.ts";
import { ClosedPipe, hideProgress, showProgress } from "./terminal.ts";
import { standardError, standardOutput } from "./terminal.ts";
import { errorLine } from "./text.ts";
import { VERSION } from "./version.ts";

/** Gives the exit code. `entry` is the module that worker threads run. */
export async function runCommand(words: readonly string[], entry: URL): Promise<number> {
  let request: Request | undefined;
  try {
    request = readArguments(words);
    if (request.kind === "run") return await runJobs(request.invocation, entry);
    await standardOutput.write(
      request.kind === "help" ? helpText(request.command) : `clearc ${VERSION}\n`,
    );
    return EXIT.success;
  } catch (error) {
    if (error instanceof ClosedPipe) return EXIT.success;
    if (!(error instanceof Failure)) throw error;
    const hint = request === undefined ? "Run 'clearc --help' for usage.\n" : "";
    const message = errorLine("clearc", error.message, standardError.display.color) + hint;
    // If standard error fails too, only the exit code is left to tell.
    await standardError.write(message).catch(() => {});
    return EXIT.wrongCall;
  }
}

async function runJobs(invocation: Invocation, entry: URL): Promise<number> {
  const { command, compiler, database, flags } = invocation;
  if (compiler !== undefined) await checkCompiler(compiler, flags);
  const { jobs, leftOut } = await makePlan(invocation);
  const settings: Settings = {
    ...invocation,
    standardOutput: standardOutput.display,
    standardError: standardError.display,
  };
  const isProject = database !== undefined || jobs.length > 1 || !jobs[0].named;
  // Progress would run into the output of a pager or filter that shares the terminal.
  const showsProgress = jobs.length > 1 && (command === "check" || standardOutput.display.terminal);
  const onProgress = (done: number, { file }: Job): void => {
    if (showsProgress) showProgress(done, jobs.length, file);
  };

  const report = new Report(settings, leftOut);
  try {
    for await (const outcome of outcomesOf(jobs, settings, entry, onProgress)) {
      await report.add(outcome);
    }
    await report.finish(isProject);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
    // A check that did not reach every file must not look like a pass.
    const unfinished = command === "check" && report.totals.files < jobs.length;
    if (unfinished && report.status === EXIT.success) return EXIT.closedPipe;
  } finally {
    hideProgress();
  }
  return report.status;
}

/** A compiler that cannot be asked is one wrong call, not an error in every file. */
async function checkCompiler(compiler: string, flags: readonly CompilerFlag[]): Promise<void> {
  const { CompilerError, queryCompiler } = await import("./compiler.ts");
  try {
    queryCompiler(compiler, optionsOf(flags).std);
  } catch (error) {
    throw error instanceof CompilerError ? new Failure(error.message) : error;
  }
}
