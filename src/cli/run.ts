// One call of the command, from its words to its exit code.

import { type Invocation, readArguments, type Request } from "./arguments.ts";
import { COMMANDS } from "./commands.ts";
import { EXIT, Failure } from "./failure.ts";
import { failureReport } from "./file_report.ts";
import { helpText } from "./help.ts";
import { listInputs } from "./inputs.ts";
import { Pool, threadsFor } from "./pool.ts";
import { isProject, ReportWriter, runSettings } from "./report_writer.ts";
import { ClosedPipe, standardError, standardOutput } from "./terminal.ts";
import { errorLine } from "./text.ts";
import { VERSION } from "./version.ts";

/** Gives the exit code. `entry` is the module that worker threads run. */
export async function runCommand(words: readonly string[], entry: URL): Promise<number> {
  let request: Request | undefined;
  try {
    request = readArguments(words);
    if (request.kind === "run") return await runInvocation(request.invocation, entry);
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

async function runInvocation(invocation: Invocation, entry: URL): Promise<number> {
  const { compiler, flags } = invocation;
  if (compiler !== undefined) (await import("./compiler.ts")).checkCompiler(compiler, flags);
  const command = COMMANDS[invocation.command];
  if ("forAllFiles" in command) return (await command.forAllFiles()).run(invocation, entry);
  const { withSwitch } = command;
  if (withSwitch && invocation.switches.has(withSwitch.name)) {
    return (await withSwitch.forAllFiles()).run(invocation, entry);
  }
  return runOnEachFile(invocation, entry);
}

async function runOnEachFile(invocation: Invocation, entry: URL): Promise<number> {
  const { command } = invocation;
  const { inputs, leftOut, warnings } = await listInputs(invocation);
  const settings = runSettings(invocation);
  const pool = new Pool("file", settings, entry, threadsFor(inputs.length, invocation));
  const reports = pool.answers(inputs, {
    // Progress would run into the output of a pager or filter that shares the terminal.
    progress: command === "check" || standardOutput.display.terminal,
    ifLost: (input, reason) => failureReport(input, reason, settings),
    // A check's report is small; any other may be a whole tree.
    ahead: command === "check" ? undefined : 2,
  });

  const writer = new ReportWriter(settings, leftOut, warnings);
  try {
    for await (const report of reports) await writer.add(report);
    await writer.finish(isProject(invocation, inputs));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
    // A check that did not reach every file must not look like a pass.
    const unfinished = command === "check" && writer.totals.files < inputs.length;
    if (unfinished && writer.status === EXIT.success) return EXIT.closedPipe;
  } finally {
    pool.close();
  }
  return writer.status;
}
