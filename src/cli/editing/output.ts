// What find and rename print, and how their changes leave the command.

import { type FileChange, formatNotice, type Notice, type Project } from "../../../edit.ts";
import { unifiedDiff } from "../../../edit.ts";
import type { Invocation } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { realPath, shortPath } from "../files.ts";
import { jsonPieces } from "../json.ts";
import { standardError, standardOutput } from "../terminal.ts";
import { harmless } from "../text.ts";
import { writeFiles } from "./write_files.ts";

export function checkWritable({ switches, paths }: Invocation): void {
  if (switches.has("--write") && paths.includes("-")) {
    throw new Failure("--write cannot change standard input");
  }
}

/** Writes many pieces with few calls. */
export async function writeAll(
  stream: typeof standardOutput,
  pieces: Iterable<string>,
): Promise<void> {
  let batch = "";
  for (const piece of pieces) {
    if ((batch += piece).length < 1 << 15) continue;
    await stream.write(batch);
    batch = "";
  }
  await stream.write(batch);
}

export function printNotices(notices: readonly Notice[], project: Project): Promise<void> {
  const { color } = standardError.display;
  return writeAll(
    standardError,
    notices.map((each) => `${formatNotice(each, project, { color })}\n`),
  );
}

export function printJson(document: object): Promise<void> {
  return writeAll(standardOutput, [...jsonPieces(document, false), "\n"]);
}

/**
 * Saves the changes if that was asked for and they are safe, or else prints their diff. Gives what
 * `--format json` says about them.
 */
export async function deliver(
  changes: readonly FileChange[],
  isSafe: boolean,
  { switches, format }: Invocation,
): Promise<{ changes: object[]; written: boolean }> {
  const written = switches.has("--write") && isSafe && changes.length > 0;
  if (written) writeFiles(changes);
  if (!switches.has("--write") && format === "text") {
    // git refuses to patch a file through a symbolic link.
    const diff = unifiedDiff(
      changes.map((change) => ({ ...change, file: shortPath(realPath(change.file)) })),
    );
    const shown = (): string =>
      harmless(new TextDecoder().decode(diff).replaceAll("\r\n", "\n"), "\t\n");
    await standardOutput.write(standardOutput.display.terminal ? shown() : diff);
  }
  return { changes: changes.map(({ file, edits }) => ({ file, edits })), written };
}
